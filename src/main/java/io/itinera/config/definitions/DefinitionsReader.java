package io.itinera.config.definitions;

import static java.util.Objects.requireNonNull;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.StratumMap;
import io.itinera.model.expression.Definitions;
import io.itinera.model.expression.Drift;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Lookback;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Spline;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Reads parameters, splines, noise, drifts and covariates, and checks them against the names in
 * use.
 */
public final class DefinitionsReader {
  private final Regions regions;
  private final Timeline timeline;
  private final Inputs inputs;

  private final Strata strata;

  public DefinitionsReader(Strata strata, Timeline timeline, Inputs inputs) {
    this.strata = strata;
    regions = strata.regions();
    this.timeline = timeline;
    this.inputs = inputs;
  }

  /** Call after every other expression of the scenario has been read. */
  public Definitions read(Node root) {
    Map<String, Node> written = new LinkedHashMap<>();
    Map<String, Expression> parameters = new LinkedHashMap<>();
    inputs.problems.each(
        root.orEmpty("parameters").entries().entrySet(),
        entry ->
            parameters.put(
                claim(entry.getKey(), entry.getValue(), written), parameter(entry.getValue())));
    Map<String, Spline> splines = new LinkedHashMap<>();
    root.orEmpty("splines")
        .entries()
        .forEach(
            (name, node) ->
                splines.put(claim(name, node, written), spline(node, root.get("days"))));
    Map<String, Expression> noise = new LinkedHashMap<>();
    root.orEmpty("noise")
        .entries()
        .forEach(
            (name, node) ->
                noise.put(
                    claim(name, node, written),
                    inputs.expression(node.allow("shape").get("shape"))));
    List<Drift> drifts = new ArrayList<>();
    root.orEmpty("drift")
        .entries()
        .forEach((name, node) -> drifts.add(drift(claim(name, node, written), node)));
    Set<String> offered = new LinkedHashSet<>();
    Map<String, Quantity> covariates =
        CovariatesReader.read(root.orEmpty("covariates"), regions, timeline, inputs, offered);
    Map<String, Node> all = new HashMap<>(written);
    covariates.keySet().forEach(name -> claim(name, root.get("covariates"), all));
    Definitions definitions =
        new Definitions(
            Collections.unmodifiableMap(parameters),
            Collections.unmodifiableMap(splines),
            Collections.unmodifiableMap(covariates),
            Collections.unmodifiableMap(noise),
            List.copyOf(drifts));
    checkUse(written, definitions, offered);
    return definitions;
  }

  private static String claim(String name, Node node, Map<String, Node> taken) {
    if (Definitions.BUILT_IN.contains(name) || taken.putIfAbsent(name, node) != null) {
      throw node.problem(
          "the name '" + name + "' is taken",
          "Parameters, splines, noise, drifts and covariates each need their own name, and "
              + String.join(", ", Definitions.BUILT_IN)
              + " are built in.");
    }
    return name;
  }

  /** A name that nothing uses is nearly always a slip, and would silently have no effect. */
  private void checkUse(Map<String, Node> written, Definitions definitions, Set<String> offered) {
    Map<String, Place> undefined = new LinkedHashMap<>(inputs.referenced());
    undefined.keySet().removeAll(definitions.names());
    undefined.keySet().removeIf(Lookback::isOne);
    offered.addAll(definitions.names());
    undefined.forEach(
        (name, use) -> {
          // A near miss among the unused may be the slip itself, so its place is named too.
          Optional<String> unused =
              Spelling.nearest(
                  name, written.keySet().stream().filter(other -> !inputs.isUsed(other)).toList());
          String fix =
              unused
                  .map(
                      near ->
                          "Did you mean '"
                              + near
                              + "'? If '"
                              + name
                              + "' is right, correct "
                              + requireNonNull(written.get(near)).place()
                              + ".")
                  .orElseGet(
                      () ->
                          Spelling.nearest(name, offered)
                                  .map(near -> "Did you mean '" + near + "'? Otherwise give")
                                  .orElse("Give")
                              + " it a value, as in parameters: {"
                              + name
                              + ": 0.5}.");
          inputs.problems.add(use.problem("unknown parameter '" + name + "'", fix));
        });
    // What looks unused may be used by a part that could not be read.
    if (!inputs.problems.isEmpty()) {
      return;
    }
    List<String> used = written.keySet().stream().filter(inputs::isUsed).toList();
    written.forEach(
        (name, node) -> {
          if (!used.contains(name)) {
            inputs.problems.add(
                node.problem(
                    "unknown parameter '" + name + "': no expression uses it",
                    used.isEmpty()
                        ? "Remove it."
                        : Spelling.suggest(name, used) + " Otherwise remove it."));
          }
        });
  }

  private Expression parameter(Node node) {
    if (!node.isMap()) {
      return inputs.expression(node);
    }
    IntFunction<Optional<Expression>> values = StratumMap.read(node, strata, this::parameter);
    return Expression.byStratum(
        IntStream.range(0, strata.size())
            .mapToObj(
                stratum ->
                    values
                        .apply(stratum)
                        .orElseThrow(
                            () ->
                                node.problem(
                                    strata.describe(stratum) + " has no value",
                                    "Add one for it, or a 'default'.")))
            .toList(),
        node.place());
  }

  private Drift drift(String name, Node node) {
    node.allow("sd", "days", "keep", "first", "toward", "by", "shared", "tails");
    Expression sd = inputs.expression(node.get("sd"));
    int[] groups = RegionGroups.read(node.orEmpty("by"), regions, inputs);
    if (node.has("shared") && Arrays.stream(groups).allMatch(group -> group == 0)) {
      inputs.warn(
          node.get("shared").place(), "this has no effect, since all regions have the one drift.");
    }
    return new Drift(
        name,
        node.integer("days", 7, 1, 36_525),
        groups,
        sd,
        inputs.expression(node, "keep", 1),
        node.find("first").map(inputs::expression).orElse(sd),
        inputs.expression(node, "toward", 1),
        inputs.expression(node, "shared", 0),
        node.find("tails").map(inputs::expression).orElse(null));
  }

  private Spline spline(Node node, Node days) {
    if (!node.has("knots") && !days.place().source().equals(node.place().source())) {
      inputs.warn(
          node.place(),
          "this spline's knots are spread over the run, so the 'days' of "
              + days.place().source()
              + " changes its earlier values too. Give it 'knots' to hold them in place.");
    }
    node.allow("values", "knots", "interpolation");
    List<Expression> values = node.get("values").items().stream().map(inputs::expression).toList();
    if (values.size() < 2 || (timeline.days() < 2 && !node.has("knots"))) {
      throw node.get("values")
          .problem(
              "a spline needs at least two values, on different days",
              "Add one, or use a parameter.");
    }
    List<Double> knots = new ArrayList<>();
    for (Node knot : node.orEmpty("knots").items()) {
      double day = timeline.day(knot.date());
      if (!knots.isEmpty() && day <= knots.get(knots.size() - 1)) {
        throw knot.problem("the knot is not later than the one before", "List the dates in order.");
      }
      knots.add(day);
    }
    for (int k = 0; !node.has("knots") && k < values.size(); k++) {
      knots.add(k * (timeline.days() - 1.0) / (values.size() - 1));
    }
    if (knots.size() != values.size()) {
      throw node.problem(
          "there are " + knots.size() + " knots and " + values.size() + " values",
          "Give one value for each knot.");
    }
    boolean cubic =
        node.find("interpolation")
            .map(kind -> kind.choice("interpolation", "linear", "cubic").equals("cubic"))
            .orElse(false);
    return new Spline(List.copyOf(knots), values, cubic);
  }
}
