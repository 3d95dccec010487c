package io.itinera.config.experiment;

import io.itinera.config.document.Node;
import io.itinera.experiment.Outcomes;
import io.itinera.experiment.goal.Formula;
import io.itinera.experiment.goal.Goal;
import io.itinera.experiment.goal.PolicyOutcomes;
import io.itinera.experiment.goal.Requirement;
import io.itinera.experiment.optimise.Decision;
import io.itinera.experiment.optimise.PolicySpace;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import io.itinera.model.expression.Expression;
import io.itinera.model.intervention.Intervention;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads an optimisation's {@code minimise}, {@code require} and {@code costs}. */
final class GoalReader {
  private static final double USUAL_PROBABILITY = 0.95;

  /** The tables have columns of these names. */
  private static final Pattern TAKEN =
      Pattern.compile("policy|round|runs|feasible|wins|(objective|holds)\\d*(Se)?");

  private final Scenario scenario;
  private final boolean chance;
  private final Set<String> outcomes;
  private final Set<String> known = new LinkedHashSet<>();
  private final Set<String> words = new HashSet<>();
  private final Set<String> used = new LinkedHashSet<>();

  /** What tables and expressions call each input. It keeps its name unless a column has that. */
  final List<String> columns = new ArrayList<>();

  /** {@code scenario} is that of some policy. */
  GoalReader(Scenario scenario, PolicySpace space, boolean chance) {
    this.scenario = scenario;
    this.chance = chance;
    outcomes = PolicyOutcomes.names(scenario);
    for (Decision decision : space.decisions()) {
      for (String input : decision.inputs()) {
        String column =
            outcomes.contains(input) || TAKEN.matcher(input).matches()
                ? "parameters." + input
                : input;
        columns.add(column);
        if (decision instanceof Decision.Levels list
            && list.levels().stream()
                .anyMatch(
                    value -> Double.isNaN(DecisionsReader.number(value, scenario.timeline())))) {
          words.add(column);
        }
      }
    }
    known.addAll(outcomes);
    known.addAll(columns);
  }

  Goal read(Node root) {
    Map<String, Formula> costs = new LinkedHashMap<>();
    root.orEmpty("costs")
        .entries()
        .forEach(
            (name, node) -> {
              if (!Expression.isName(name)
                  || known.contains(name)
                  || name.equals("pi")
                  || TAKEN.matcher(name).matches()) {
                throw node.problem(
                    "'" + name + "' cannot name a cost",
                    "Use one word that no outcome, input or column of the results has.");
              }
              costs.put(name, formula(node.text(), node));
              known.add(name);
            });
    List<Node> minimise = root.get("minimise").items();
    if (minimise.isEmpty() || minimise.size() > 2) {
      throw root.get("minimise")
          .problem(
              "there can be one objective, or two for their front",
              "Add the others up with weights, or put them under 'require'.");
    }
    List<Formula> objectives = minimise.stream().map(this::objective).toList();
    List<Requirement> requirements =
        root.orEmpty("require").items().stream().map(this::requirement).toList();
    Set<String> reported = new LinkedHashSet<>(Outcomes.in(0, scenario.measures()).keySet());
    used.stream().filter(outcomes::contains).forEach(reported::add);
    Set<String> curves = new LinkedHashSet<>(List.of(Measures.INFECTIONS));
    used.stream()
        .filter(outcomes::contains)
        .map(name -> name.replaceFirst("^(peak|peakDay|personDays)\\.", ""))
        .filter(scenario.measures().names()::contains)
        .forEach(curves::add);
    return new Goal(objectives, requirements, costs, List.copyOf(reported), List.copyOf(curves));
  }

  private Formula objective(Node node) {
    Formula objective = formula(node.text(), node);
    if (objective.names().isEmpty()) {
      throw node.problem(
          "'" + objective + "' is the same for every policy",
          "Name an outcome, as in minimise: infections.");
    }
    return objective;
  }

  private Requirement requirement(Node item) {
    Node that = item.isMap() ? item.allow("that", "probability").get("that") : item;
    String text = that.text().strip();
    formula(text, that);
    int at = comparisonIn(text);
    if (at < 0) {
      throw that.problem(
          "'" + text + "' compares nothing", "Use <=, <, >= or >, as in peak.I <= 3000.");
    }
    boolean strict = text.charAt(at + 1) != '=';
    Formula left = formula(text.substring(0, at), that);
    Formula right = formula(text.substring(at + (strict ? 1 : 2)), that);
    Optional<Node> given = item.isMap() ? item.find("probability") : Optional.empty();
    double probability = given.map(node -> node.number(0.01, 1)).orElse(USUAL_PROBABILITY);
    if (probability == 1 && chance) {
      throw given
          .orElseThrow()
          .problem(
              "no number of random runs can show that something always holds",
              "Use a probability below 1, such as 0.99.");
    }
    boolean less = text.charAt(at) == '<';
    return new Requirement(text, less ? left : right, less ? right : left, strict, probability);
  }

  /** Where the one that is outside all brackets begins; else -1. */
  private static int comparisonIn(String text) {
    int depth = 0;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
      if (depth == 0 && (next == '<' || next == '>')) {
        return at;
      }
    }
    return -1;
  }

  private Formula formula(String text, Node node) {
    Formula formula = new Formula(text, node.place());
    for (String name : formula.names()) {
      if (!known.contains(name)) {
        throw node.place().unknown("outcome, input or cost", name, known);
      }
      if (words.contains(name)) {
        throw node.problem(
            "the values of '" + name + "' are not all numbers or dates",
            "Leave it out, or vary a number in its place.");
      }
      checkBurden(name, node);
      used.add(name);
    }
    return formula;
  }

  private void checkBurden(String name, Node node) {
    String subject = name.substring(name.indexOf('.') + 1);
    if (name.startsWith(PolicyOutcomes.PERSON_DAYS)
        && outcomes.contains(PolicyOutcomes.DAYS + subject)
        && scenario.disease().countsPeople(subject)) {
      throw node.problem(
          "'" + subject + "' names both a state and an intervention", "Rename the intervention.");
    }
    // The days are found by following a finished run, which no longer has its noise.
    if (name.startsWith(PolicyOutcomes.DAYS)
        || (name.startsWith(PolicyOutcomes.PERSON_DAYS)
            && outcomes.contains(PolicyOutcomes.DAYS + subject))) {
      for (Intervention one : scenario.interventions()) {
        if (one.trigger() != null
            && !Collections.disjoint(
                scenario.definitions().reachedFrom(one.uses()),
                scenario.definitions().noise().keySet())) {
          throw node.problem(
              "'"
                  + name
                  + "' cannot be counted while the triggered intervention at "
                  + one.place()
                  + " uses noise",
              "Take the noise out of that intervention.");
        }
      }
    }
  }
}
