package io.itinera.config.calibration;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Settings;
import io.itinera.calibrate.observation.Likelihood;
import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.observation.Target;
import io.itinera.config.document.FileKind;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.config.scenario.ScenarioReference;
import io.itinera.engine.Engine;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Timeline;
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
          "stop");

  private static final int DEFAULT_DRAWS = 200;

  public static CalibrationFile read(Path file, Overrides overrides, Inputs inputs) {
    return inputs.problems.gather(() -> parse(file, overrides, inputs));
  }

  private static CalibrationFile parse(Path file, Overrides overrides, Inputs inputs) {
    ScenarioReference reference =
        ScenarioReference.read(FileKind.CALIBRATION, file, KEYS, overrides, inputs);
    Node root = reference.root();
    SettingsReader.checkForms(root, inputs.problems);
    Node document = withEngine(reference.scenario(List.of("seed", "engine"), inputs), root);
    reference
        .forScenario()
        .refuseAny(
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
                .map(node -> RegressionSummariesReader.read(node, model, observed, lastDay, inputs))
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
    Settings settings = SettingsReader.read(root, scenario, observed, inputs);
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
    SettingsReader.check(root, calibration);
    return new CalibrationFile(
        root.text("name", scenario.name()),
        root.text("description", ""),
        calibration,
        scenarioFile,
        root.integer("replicates", DEFAULT_DRAWS, 1, 100_000),
        root.plain());
  }

  private static Node withEngine(Node scenario, Node root) {
    Method method = SettingsReader.method(root);
    if (!method.needsMeanField()) {
      return scenario;
    }
    if (root.has("engine") && !root.get("engine").is(Engine.MEAN_FIELD.label())) {
      throw root.get("engine")
          .problem(
              "method "
                  + method.label()
                  + " needs a likelihood, which only the mean-field engine has",
              "Leave the engine out, or use abc-smc or ensemble-kalman.");
    }
    return scenario.with("engine", Node.scalar(root.place(), Engine.MEAN_FIELD.label()));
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
    if (root.has("regression")
        && (!settings.method().keys().contains("regression") || settings.warmStart() > 0)) {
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
  }
}
