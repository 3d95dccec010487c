package io.itinera.config;

import io.itinera.calibrate.Calibration;
import io.itinera.calibrate.EnsembleKalman;
import io.itinera.calibrate.Likelihood;
import io.itinera.calibrate.Method;
import io.itinera.calibrate.Priors;
import io.itinera.calibrate.Series;
import io.itinera.calibrate.Settings;
import io.itinera.model.Measures;
import io.itinera.model.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Reads how a calibration is to be fitted, and warns of settings that its method would ignore. */
final class SettingsReader {
  private static final long DEFAULT_BUDGET = 10_000;
  private static final int LEAST_PARTICLES = 10;

  private SettingsReader() {}

  static Method method(Node root) {
    return root.find("method")
        .map(node -> node.choice("method", Method.values(), Method::label))
        .orElse(Method.ABC_SMC);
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

  static Settings read(
      Node root, Scenario scenario, Priors priors, List<Series> observed, Inputs inputs) {
    Method method = method(root);
    Node stop = root.orEmpty("stop").allow("minutes", "tolerance", "acceptance");
    BiConsumer<Optional<Node>, Boolean> applies =
        (node, used) ->
            node.filter(unused -> !used)
                .ifPresent(
                    ignored ->
                        inputs.warn(
                            ignored.place(), "method " + method.label() + " does not use this."));
    applies.accept(root.find("particles"), !method.usesLikelihood());
    applies.accept(root.find("chains"), method.hasChains());
    applies.accept(root.find("adjust"), method.isAbc());
    applies.accept(root.find("warmStart"), method == Method.ABC_SMC);
    applies.accept(root.find("likelihood"), method.usesLikelihood());
    applies.accept(stop.find("tolerance"), method.isAbc());
    applies.accept(stop.find("acceptance"), method.isAbc());

    long budget =
        root.find("budget").map(node -> node.whole(1, 1_000_000_000_000L)).orElse(DEFAULT_BUDGET);
    long warmStart =
        method == Method.ABC_SMC
            ? root.find("warmStart").map(node -> node.whole(0, budget)).orElse(0L)
            : 0;
    int fallback = Calibration.defaultParticles(method, budget - warmStart);
    int particles =
        method.hasChains()
            ? root.integer("chains", fallback, 2, 64)
            : method.usesLikelihood()
                ? fallback
                : root.integer("particles", fallback, LEAST_PARTICLES, 20_000);
    int leastMembers = 2 * priors.size() + LEAST_PARTICLES;
    if (method == Method.ENSEMBLE_KALMAN
        ? particles < leastMembers
        : warmStart > 0 && EnsembleKalman.members(warmStart) < leastMembers) {
      throw root.problem(
          "the ensemble is too small for " + priors.size() + " fitted numbers",
          "Give it at least "
              + 20 * leastMembers
              + " simulations, and at least "
              + leastMembers
              + " particles.");
    }
    long least =
        warmStart
            + (method.usesLikelihood()
                ? Calibration.leastForChains(method, particles, priors.size(), scenario)
                : Math.max(
                    5L * LEAST_PARTICLES,
                    (long) particles
                        * (method == Method.ENSEMBLE_KALMAN ? EnsembleKalman.LEAST_STEPS : 1)));
    if (budget < least) {
      throw root.find("budget")
          .orElse(root)
          .problem(
              "a budget of " + budget + " is too small for these settings",
              "Raise it to at least " + least + ".");
    }
    return new Settings(
        method,
        budget,
        particles,
        warmStart,
        method.isAbc() && root.flag("adjust"),
        likelihood(root, method, scenario, observed),
        60 * stop.find("minutes").map(node -> node.number(0, 1e9)).orElse(Double.POSITIVE_INFINITY),
        stop.find("tolerance").map(node -> node.number(0, 1e9)).orElse(0.0),
        stop.find("acceptance").map(node -> node.number(0, 1)).orElse(0.0));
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
    if (stated.isEmpty() || !method.usesLikelihood()) {
      return dispersed ? Likelihood.NEGATIVE_BINOMIAL : Likelihood.POISSON;
    }
    if (stated.get() == Likelihood.NEGATIVE_BINOMIAL && !dispersed) {
      String name = observed.get(0).name();
      throw root.get("likelihood")
          .problem(
              "no observed measure has a dispersion",
              "Give the scenario reporting: {"
                  + name
                  + ": {dispersion: 0.1}}, or fit it with a prior for reporting."
                  + name
                  + ".dispersion.");
    }
    if (stated.get() == Likelihood.RELATIVE_SQUARES && method.hasChains()) {
      throw root.get("likelihood")
          .problem(
              "relative-squares is not a density, so it gives no posterior",
              "Use poisson or negative-binomial, or method: maximum-likelihood.");
    }
    return stated.get();
  }
}
