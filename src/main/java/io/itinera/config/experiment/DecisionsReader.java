package io.itinera.config.experiment;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.experiment.optimise.Decision;
import io.itinera.experiment.optimise.PolicySpace;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Timeline;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an optimisation's {@code vary}. */
final class DecisionsReader {
  /** A range without steps, and a supply, are cut into thousandths. */
  private static final int PARTS = 1000;

  private static final int MOST_STEPS = 10_000;
  private static final int MOST_INPUTS = 100;
  private static final String DATE = "\\d{4}-\\d\\d-\\d\\d";

  /** The keys that a scenario rounds to whole days. */
  private static final Pattern WHOLE_DAYS =
      Pattern.compile(".*]\\.(shift|move\\..+|.*\\.(days|delay|lookback))");

  private final Node document;
  private final Scenario scenario;

  /** Where each input is named, in order. */
  final Map<String, Node> places = new LinkedHashMap<>();

  DecisionsReader(Node document, Scenario scenario) {
    this.document = document;
    this.scenario = scenario;
  }

  PolicySpace read(Node vary) {
    List<Decision> decisions = new ArrayList<>();
    vary.entries()
        .forEach(
            (name, node) ->
                decisions.add(
                    node.isMap() && (node.has("among") || node.has("total"))
                        ? split(node)
                        : levels(name, node)));
    if (places.isEmpty() || places.size() > MOST_INPUTS) {
      throw vary.problem(
          "a policy has 1 to " + MOST_INPUTS + " inputs",
          "Write, for example, vary: {\"interventions[0].shift\": {from: 0, to: 60}}.");
    }
    return new PolicySpace(decisions);
  }

  /** The keys that lead to an input. */
  List<String> steps(String name) {
    return Overrides.steps(
        document, ScenarioFile.KEYS, name, requireNonNull(places.get(name)).place());
  }

  private void claim(String name, Node node) {
    if (places.put(name, node) != null
        || places.keySet().stream().filter(other -> steps(other).equals(steps(name))).count() > 1) {
      throw node.problem("'" + name + "' is varied twice", "Keep one.");
    }
    List<String> steps = steps(name);
    if (steps.size() < 2
        || !List.of("interventions", "counterfactuals", "parameters").contains(steps.get(0))) {
      throw node.problem(
          "'"
              + name
              + "' is neither a parameter nor part of an intervention, so no policy can set it",
          "Give the number a name under 'parameters' and vary that, or use 'itinera sweep'.");
    }
    Set<String> parameters = document.orEmpty("parameters").entries().keySet();
    if (steps.get(0).equals("parameters") && !parameters.contains(steps.get(1))) {
      throw node.place().unknown("parameter", steps.get(1), parameters);
    }
    if (steps.get(0).equals("parameters") && steps.size() > 2) {
      throw node.problem(
          "a policy cannot set one part of '" + steps.get(1) + "'",
          "Give that part a parameter of its own, and vary that.");
    }
  }

  private Decision split(Node node) {
    List<Node> among = node.allow("total", "among", "steps").get("among").items();
    if (among.size() < 2) {
      throw node.get("among")
          .problem("there is nothing to split among", "List two parameters or paths, or more.");
    }
    among.forEach(input -> claim(input.text(), input));
    return new Decision.Split(
        among.stream().map(Node::text).toList(),
        node.get("total").number(1e-9, 1e15),
        node.integer("steps", PARTS + 1, 2, MOST_STEPS) - 1);
  }

  private Decision levels(String name, Node node) {
    claim(name, node);
    Node stepped =
        !node.isMap() || node.has("steps")
            ? node
            : node.with("steps", Node.scalar(node.place(), Long.toString(usualSteps(name, node))));
    Stream<String> written = SweepFile.axis(name, stepped, true).levels().stream();
    List<String> levels =
        (node.isMap() ? written.map(value -> tidy(name, value)) : written).distinct().toList();
    if (levels.size() < 2) {
      throw node.problem("there is nothing to vary", "Give it two different values, or more.");
    }
    return new Decision.Levels(name, levels, node.isMap() || isOrdered(levels));
  }

  private long usualSteps(String name, Node range) {
    double span =
        range.get("from").text().matches(DATE)
            ? (double) ChronoUnit.DAYS.between(range.get("from").date(), range.get("to").date())
            : isWholeDays(name) && !range.flag("log")
                ? range.get("to").number(-1e6, 1e6) - range.get("from").number(-1e6, 1e6)
                : PARTS;
    return Math.max(2, Math.min(MOST_STEPS, (long) Math.ceil(Math.abs(span)) + 1));
  }

  /** A fraction of a day would be reported, and make no difference. */
  private String tidy(String name, String value) {
    return isWholeDays(name) && !value.matches(DATE)
        ? Long.toString(Math.round(Numbers.parse(value)))
        : value;
  }

  private boolean isWholeDays(String name) {
    List<String> steps = steps(name);
    return steps.get(0).equals("parameters")
        ? scenario
            .interventionsOfAllArms()
            .flatMap(one -> one.shifts().stream())
            .anyMatch(shift -> shift.toString().equals(steps.get(1)))
        : WHOLE_DAYS.matcher(name).matches() && !name.contains("].parameters.");
  }

  private boolean isOrdered(List<String> levels) {
    double[] values =
        levels.stream().mapToDouble(value -> number(value, scenario.timeline())).toArray();
    return IntStream.range(1, values.length).allMatch(k -> values[k] > values[k - 1])
        || IntStream.range(1, values.length).allMatch(k -> values[k] < values[k - 1]);
  }

  /** An input's value as a number, which for a date is its day of the run; else NaN. */
  static double number(String value, Timeline timeline) {
    try {
      Node node = Node.scalar(Place.of("vary"), value);
      return value.matches(DATE) ? timeline.day(node.date()) : node.expression().number();
    } catch (BadInputException e) {
      return Double.NaN;
    }
  }
}
