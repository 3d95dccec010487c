package io.itinera.config.calibration;

import io.itinera.calibrate.Methods;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Settings;
import io.itinera.calibrate.observation.Likelihood;
import io.itinera.calibrate.observation.Series;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Problems;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import io.itinera.problem.Place;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads how a calibration is to be fitted, and warns of settings that its method would ignore. */
final class SettingsReader {

  private static final int DEFAULT_DRAWS = 200;
  private static final int DEFAULT_CHAINS = 4;
  private static final int LEAST_PARTICLES = 10;

  /** The keys that only some methods use. */
  private static final List<String> OPTIONAL =
      List.of(
          "particles",
          "chains",
          "blocks",
          "adjust",
          "warmStart",
          "likelihood",
          "stop.tolerance",
          "stop.acceptance");

  private SettingsReader() {}

  static Method method(Node root) {
    return root.find("method")
        .map(node -> node.choice("method", Methods.ALL.toArray(Method[]::new), Method::label))
        .orElse(Methods.DEFAULT);
  }

  /** What can be checked before the scenario is read, so that its problems do not hide these. */
  static void checkForms(Node root, Problems problems) {
    problems.attempt(() -> method(root));
    problems.attempt(() -> root.orEmpty("stop").allow("minutes", "tolerance", "acceptance"));
    problems.attempt(
        () ->
            root.orEmpty("fit").allow("from", "to").entries().values().stream()
                .filter(date -> !date.isEmpty())
                .map(Node::date)
                .toList());
    Stream.of("budget", "particles", "chains", "replicates")
        .forEach(
            key ->
                problems.attempt(
                    () -> root.find(key).map(node -> node.whole(1, 1_000_000_000_000L))));
  }

  static Settings read(Node root, Model model, List<Series> observed, Inputs inputs) {
    Method method = method(root);
    Set<String> used = method.keys();
    Scenario scenario = model.scenario();
    Node stop = root.orEmpty("stop").allow("minutes", "tolerance", "acceptance");
    for (String key : OPTIONAL) {
      Optional<Node> node =
          key.startsWith("stop.") ? stop.find(key.substring("stop.".length())) : root.find(key);
      if (node.isPresent() && !used.contains(key)) {
        inputs.warn(node.get().place(), "method " + method.label() + " does not use this.");
      }
    }
    long budget =
        root.find("budget")
            .map(node -> node.whole(1, 1_000_000_000_000L))
            .orElseGet(
                () ->
                    method.defaultBudget(
                        root.integer(
                            "particles",
                            method.defaultParticles(Settings.DEFAULT_BUDGET),
                            1,
                            Integer.MAX_VALUE),
                        root.has("priors")));
    long warmStart =
        used.contains("warmStart")
            ? root.find("warmStart").map(node -> node.whole(0, budget)).orElse(0L)
            : 0;
    int fallback = method.defaultParticles(budget - warmStart);
    int particles =
        used.contains("particles")
            ? root.integer(
                "particles", fallback, LEAST_PARTICLES, method.isFilter() ? 1_000_000 : 20_000)
            : used.contains("chains") ? root.integer("chains", fallback, 2, 64) : fallback;
    return new Settings(
        method,
        budget,
        particles,
        used.contains("chains") ? root.integer("chains", DEFAULT_CHAINS, 2, 64) : 1,
        method.isFilter()
            ? BlocksReader.read(root.orEmpty("blocks"), model, observed, inputs)
            : new int[0],
        root.integer("replicates", DEFAULT_DRAWS, 1, 100_000),
        warmStart,
        used.contains("adjust") && root.flag("adjust"),
        likelihood(root, method, scenario, observed),
        60 * stop.find("minutes").map(node -> node.number(0, 1e9)).orElse(Double.POSITIVE_INFINITY),
        stop.find("tolerance").map(node -> node.number(0, 1e9)).orElse(0.0),
        stop.find("acceptance").map(node -> node.number(0, 1)).orElse(0.0));
  }

  /** Refuses a problem that its method cannot fit, or not within the budget. */
  static void check(Node root, Calibration calibration) {
    Settings settings = calibration.settings();
    Function<String, Place> place = key -> root.find(key).orElse(root).place();
    settings.method().check(calibration, place);
    long least = settings.method().leastBudget(calibration);
    if (settings.budget() < least) {
      throw place
          .apply("budget")
          .problem(
              "a budget of " + settings.budget() + " is too small for these settings",
              "Raise it to at least " + least + ".");
    }
  }

  private static Likelihood likelihood(
      Node root, Method method, Scenario scenario, List<Series> observed) {
    boolean dispersed =
        scenario.reporting().stream()
            .anyMatch(
                layer ->
                    layer.dispersion() != null
                        && observed.stream()
                            .anyMatch(
                                series ->
                                    series.measure()
                                        == scenario
                                            .measures()
                                            .find(layer.measure() + Measures.REPORTED_SUFFIX)));
    Optional<Likelihood> stated =
        root.find("likelihood")
            .map(node -> node.choice("likelihood", Likelihood.values(), Likelihood::label));
    if (stated.isEmpty() || !method.keys().contains("likelihood")) {
      return dispersed ? Likelihood.NEGATIVE_BINOMIAL : Likelihood.POISSON;
    }
    if (stated.get() == Likelihood.NEGATIVE_BINOMIAL && !dispersed) {
      String name =
          observed.stream().min(Comparator.comparing(Series::isShare)).orElseThrow().column();
      throw root.get("likelihood")
          .problem(
              "no observed measure has a dispersion",
              "Give the scenario reporting: {"
                  + name
                  + ": {dispersion: 0.1}}, or fit it with a prior for reporting."
                  + name
                  + ".dispersion.");
    }
    if (stated.get() == Likelihood.RELATIVE_SQUARES && method.result() != Method.Result.POINT) {
      throw root.get("likelihood")
          .problem(
              "relative-squares is not a density, so it gives no posterior",
              "Use poisson or negative-binomial, or method: maximum-likelihood.");
    }
    return stated.get();
  }
}
