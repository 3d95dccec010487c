package io.itinera.config.experiment;

import io.itinera.config.document.FileKind;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.config.scenario.ScenarioReference;
import io.itinera.experiment.sweep.Axis;
import io.itinera.experiment.sweep.Design;
import io.itinera.experiment.sweep.Sweep;
import io.itinera.model.Scenario;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A sweep, with its scenario at the design's first point.
 *
 * @param resolved the file's content after overrides, as strings, lists and maps
 */
public record SweepFile(
    String name, String description, Sweep sweep, ScenarioFile scenario, Object resolved) {
  private static final List<String> KEYS = List.of("counterfactual", "design", "points", "vary");

  private static final int MOST_POINTS = 2_000_000;
  private static final int MOST_AXES = 100;

  public static SweepFile read(Path file, Overrides overrides, Inputs inputs) {
    return inputs.problems.gather(() -> parse(file, overrides, inputs));
  }

  private static SweepFile parse(Path file, Overrides overrides, Inputs inputs) {
    ScenarioReference reference =
        ScenarioReference.read(FileKind.SWEEP, file, KEYS, overrides, inputs);
    Node root = reference.root();
    Map<String, Node> vary = root.get("vary").entries();
    if (vary.isEmpty() || vary.size() > MOST_AXES) {
      throw root.get("vary")
          .problem(
              "a sweep varies 1 to " + MOST_AXES + " numbers",
              "Write, for example, vary: {beta: {from: 0.2, to: 0.6, steps: 5}}.");
    }
    reference
        .forScenario()
        .refuseAny(
            vary.keySet(),
            "the sweep varies this, so the value would have no effect",
            "Remove it from 'vary' first.");
    Node document = reference.scenario(ScenarioReference.RUN_KEYS, inputs);
    String kind =
        root.find("design")
            .map(node -> node.choice("design", "grid", "latin-hypercube", "sobol"))
            .orElse("grid");
    List<Axis> axes =
        vary.entrySet().stream()
            .map(entry -> axis(entry.getKey(), entry.getValue(), kind.equals("grid")))
            .toList();
    BiFunction<List<String>, Inputs, ScenarioFile> at =
        (values, account) -> ScenarioFile.parse(document, overrides(vary, values), account);
    // Both ends of every range are tried before any time is spent.
    ScenarioFile first =
        at.apply(axes.stream().map(axis -> axis.valueAt(0)).toList(), inputs).checked(inputs);
    at.apply(axes.stream().map(axis -> axis.valueAt(1)).toList(), inputs).checked(inputs);
    Sweep sweep =
        new Sweep(
            axes,
            axes.stream()
                .map(Axis::name)
                .filter(name -> isPolicy(name, document, first.scenario()))
                .collect(Collectors.toSet()),
            design(root, kind, axes, first.seed()),
            values -> at.apply(values, inputs.fork()).scenario(),
            first.scenario().measures(),
            counterfactual(root, vary, first.scenario()),
            first.engine(),
            first.seed(),
            first.runs());
    return new SweepFile(
        root.text("name", first.scenario().name()),
        root.text("description", ""),
        sweep,
        first,
        root.plain());
  }

  /** Gives each input its value, in order. {@code inputs} has where each is named. */
  static Overrides overrides(Map<String, Node> inputs, List<String> values) {
    Overrides point = Overrides.NONE;
    Iterator<String> value = values.iterator();
    for (Map.Entry<String, Node> input : inputs.entrySet()) {
      point = point.named(input.getKey(), Node.scalar(input.getValue().place(), value.next()));
    }
    return point;
  }

  /** Whether an input is part of an intervention, or a parameter that one uses. */
  private static boolean isPolicy(String name, Node document, Scenario scenario) {
    List<String> steps = Overrides.steps(document, ScenarioFile.KEYS, name, document.place());
    if (!steps.get(0).equals("parameters") || steps.size() == 1) {
      return List.of("interventions", "counterfactuals").contains(steps.get(0));
    }
    Set<String> used =
        scenario
            .interventionsOfAllArms()
            .flatMap(one -> one.uses().stream())
            .collect(Collectors.toSet());
    return scenario.definitions().reachedFrom(used).contains(steps.get(1));
  }

  /** The arm that is run. {@code inputs} has where each input is named. */
  static Optional<String> counterfactual(Node root, Map<String, Node> inputs, Scenario scenario) {
    Optional<String> name =
        root.find("counterfactual")
            .map(
                node ->
                    node.choice(
                        "counterfactual",
                        scenario.counterfactuals().keySet().toArray(String[]::new)));
    inputs.forEach(
        (path, range) -> {
          if (path.startsWith("counterfactuals.")
              && name.filter(chosen -> path.startsWith("counterfactuals." + chosen + "["))
                  .isEmpty()) {
            throw range.problem(
                "the "
                    + (root.has("minimise") ? "search" : "sweep")
                    + " does not run this counterfactual",
                "Name it, as in counterfactual: "
                    + path.replaceFirst("counterfactuals\\.([^\\[]*).*", "$1")
                    + ".");
          }
          if (ScenarioReference.RUN_KEYS.contains(path)) {
            throw range.problem(
                "'" + path + "' is the same throughout a sweep", "Set it at the top of the file.");
          }
        });
    return name;
  }

  private static Design design(Node root, String kind, List<Axis> axes, long seed) {
    if (kind.equals("grid") && root.has("points")) {
      throw root.get("points")
          .problem(
              "a grid's size follows from its steps", "Remove 'points', or choose another design.");
    }
    double size =
        kind.equals("grid")
            ? axes.stream().mapToDouble(axis -> axis.levels().size()).reduce(1, (a, b) -> a * b)
            : (double) root.get("points").whole(4, MOST_POINTS);
    if (size * (kind.equals("sobol") ? axes.size() + 2 : 1) > MOST_POINTS) {
      throw root.get("vary")
          .problem(
              "the design has more than " + Numbers.readable(MOST_POINTS) + " points",
              "Use fewer steps or points.");
    }
    return switch (kind) {
      case "grid" ->
          new Design.Grid(axes.stream().mapToInt(axis -> axis.levels().size()).toArray());
      case "sobol" -> new Design.Sobol((int) size, axes.size());
      default -> new Design.LatinHypercube((int) size, axes.size(), seed);
    };
  }

  static Axis axis(String name, Node node, boolean grid) {
    if (!node.isMap()) {
      if (node.items().size() < 2) {
        throw node.problem(
            "there is nothing to vary",
            "List two values or more, or write {from: 0.2, to: 0.6, steps: 5}.");
      }
      return Axis.of(name, node.items().stream().map(Node::text).toList());
    }
    Node from = node.allow("from", "to", "steps", "log").get("from");
    DoubleFunction<String> value;
    if (from.text().matches("\\d{4}-\\d\\d-\\d\\d")) {
      LocalDate first = from.date();
      long days =
          ChronoUnit.DAYS.between(first, node.allow("from", "to", "steps").get("to").date());
      value = share -> first.plusDays(Math.round(share * (double) days)).toString();
    } else {
      boolean log = node.flag("log");
      double low = from.number(log ? Double.MIN_NORMAL : -1e300, 1e300);
      double high = node.get("to").number(log ? Double.MIN_NORMAL : -1e300, 1e300);
      value =
          share ->
              Numbers.significant(
                  log ? low * StrictMath.pow(high / low, share) : low * (1 - share) + high * share,
                  10);
    }
    if (!grid && !node.has("steps")) {
      return new Axis(name, List.of(), value);
    }
    int steps = (int) node.get("steps").whole(2, 10_000);
    return Axis.of(
        name,
        IntStream.range(0, steps).mapToObj(step -> value.apply(step / (steps - 1.0))).toList());
  }
}
