package io.itinera.config;

import io.itinera.calibrate.Calibration;
import io.itinera.calibrate.EnsembleKalman;
import io.itinera.calibrate.Likelihood;
import io.itinera.calibrate.Method;
import io.itinera.calibrate.Series;
import io.itinera.calibrate.Settings;
import io.itinera.calibrate.Target;
import io.itinera.engine.Engine;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.Timeline;
import io.itinera.problem.Place;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;

/**
 * A calibration, with its scenario at the priors' medians.
 *
 * @param draws how many posterior draws are run for the prediction
 * @param resolved the file's content after overrides, as strings, lists and maps
 */
public record CalibrationFile(
    String name,
    String description,
    Calibration calibration,
    ScenarioFile scenario,
    int draws,
    Object resolved) {
  private static final List<String> KEYS =
      List.of(
          "format",
          "name",
          "description",
          "scenario",
          "set",
          "observed",
          "fit",
          "compare",
          "regression",
          "priors",
          "method",
          "budget",
          "particles",
          "chains",
          "warmStart",
          "adjust",
          "likelihood",
          "stop",
          "seed",
          "engine",
          "replicates");

  private static final int DEFAULT_DRAWS = 200;

  public static CalibrationFile read(Path file, Overrides overrides, Inputs inputs) {
    return inputs.problems.gather(() -> parse(file, overrides, inputs));
  }

  private static CalibrationFile parse(Path file, Overrides overrides, Inputs inputs) {
    Node root = FileKind.CALIBRATION.document(file, KEYS, overrides, inputs);
    SettingsReader.checkForms(root, inputs.problems);
    Overrides own = overrides.under(KEYS, false);
    Node document = ScenarioFile.namedBy(root, scenarioOverrides(root).and(own), inputs);
    own.refuseAny(
        root.get("priors").entries().keySet(),
        "this is fitted, so the value would have no effect",
        "Remove its prior, or change that with --set priors.NAME=...");
    PriorsReader priors = new PriorsReader(root.get("priors"), document, inputs);
    ScenarioFile scenarioFile = ScenarioFile.parse(document, priors.bindings(), inputs);
    Scenario scenario = scenarioFile.scenario();
    Model model = scenario.model();
    priors.checkUse(model);
    scenarioFile.checked(model, inputs);

    Node fit = root.orEmpty("fit").allow("from", "to");
    int firstDay = day(fit, "from", 0, scenario.timeline());
    int lastDay = day(fit, "to", scenario.timeline().days() - 1, scenario.timeline());
    List<Series> observed = ObservedReader.read(root.get("observed"), scenario, firstDay, inputs);
    boolean cumulative =
        root.find("compare")
            .map(node -> node.choice("comparison", "incident", "cumulative").equals("cumulative"))
            .orElse(false);
    Target target =
        new Target(
            observed,
            lastDay,
            cumulative,
            root.find("regression")
                .map(node -> StatisticsReader.read(node, model, observed, lastDay, inputs))
                .orElse(null));
    if (target.size() == 0) {
      throw root.get("observed")
          .problem(
              "no whole observation lies between "
                  + scenario.timeline().date(firstDay)
                  + " and "
                  + scenario.timeline().date(lastDay),
              "Check the table's dates and 'period' against the scenario's start and days, and"
                  + " 'fit'.");
    }
    Settings settings = SettingsReader.read(root, scenario, priors.priors(), observed, inputs);
    checkTarget(root, settings, target, cumulative ? observed : List.of(), lastDay);
    Calibration calibration =
        new Calibration(
            scenario,
            scenarioFile.engine(),
            scenarioFile.seed(),
            priors.priors(),
            observed,
            lastDay,
            target,
            settings,
            Place.of(file));
    return new CalibrationFile(
        root.text("name", scenario.name()),
        root.text("description", ""),
        calibration,
        scenarioFile,
        root.integer("replicates", DEFAULT_DRAWS, 1, 100_000),
        root.plain());
  }

  private static Overrides scenarioOverrides(Node root) {
    Overrides overrides = Overrides.of(root.orEmpty("set")).withKeys(root, "seed", "engine");
    Method method = SettingsReader.method(root);
    if (!method.usesLikelihood()) {
      return overrides;
    }
    if (root.has("engine") && !root.get("engine").is(Engine.MEAN_FIELD.label())) {
      throw root.get("engine")
          .problem(
              "method "
                  + method.label()
                  + " needs a likelihood, which only the mean-field engine has",
              "Leave the engine out, or use abc-smc or ensemble-kalman.");
    }
    return overrides.at(List.of("engine"), Node.scalar(root.place(), Engine.MEAN_FIELD.label()));
  }

  private static int day(Node fit, String key, int fallback, Timeline timeline) {
    String fix = "Use a date in that range, or change the scenario's start or days.";
    return fit.find(key).map(node -> node.dayIn(timeline, fix)).orElse(fallback);
  }

  private static void checkTarget(
      Node root, Settings settings, Target target, List<Series> accumulated, int lastDay) {
    for (Series series : accumulated) {
      NavigableMap<Integer, Double> fitted = series.upTo(lastDay);
      if (series.flow()
          && !fitted.isEmpty()
          && fitted.lastKey() - fitted.firstKey() != (fitted.size() - 1) * series.period()) {
        throw root.get("compare")
            .problem(
                "'" + series.name() + "' has gaps, so its running total is unknown",
                "Fill them, or use compare: incident.");
      }
    }
    if (root.has("regression") && (!settings.method().isAbc() || settings.warmStart() > 0)) {
      throw root.get("regression")
          .problem(
              "only ABC compares summaries", "Use abc-smc or abc-rejection, without a warm start.");
    }
    if (settings.likelihood() == Likelihood.RELATIVE_SQUARES
        && IntStream.range(0, target.size()).anyMatch(i -> target.observed(i) == 0)) {
      throw root.get("likelihood")
          .problem(
              "relative-squares divides by each observation, and some are 0",
              "Use compare: cumulative, a later fit.from, or likelihood: poisson.");
    }
    if ((settings.method() == Method.ENSEMBLE_KALMAN || settings.warmStart() > 0)
        && target.size() > EnsembleKalman.MOST_OBSERVATIONS) {
      throw root.get("observed")
          .problem(
              "ensemble Kalman inversion takes at most "
                  + EnsembleKalman.MOST_OBSERVATIONS
                  + " observations, and there are "
                  + target.size(),
              "Use aggregate: week, or sumRegions: true.");
    }
  }
}
