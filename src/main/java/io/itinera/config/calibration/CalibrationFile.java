package io.itinera.config.calibration;

import io.itinera.BadInputException;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Settings;
import io.itinera.calibrate.observation.Likelihood;
import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.observation.Target;
import io.itinera.config.document.FileKind;
import io.itinera.config.document.FitWindow;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.observed.ObservedReader;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.config.scenario.ScenarioReference;
import io.itinera.engine.Engine;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Timeline;
import io.itinera.problem.Place;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A calibration, with its scenario at the priors' medians.
 *
 * @param draws how many posterior draws are run for the prediction
 * @param resolved the file's content after overrides, as strings, lists and maps
 * @param documents the paths of the file and of those that it extends
 */
public record CalibrationFile(
    String name,
    String description,
    Calibration calibration,
    ScenarioFile scenario,
    int draws,
    Object resolved,
    Set<String> documents) {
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
          "blocks",
          "warmStart",
          "adjust",
          "likelihood",
          "stop");

  public static CalibrationFile read(Path file, Overrides overrides, Inputs inputs) {
    return inputs.problems.gather(() -> parse(file, overrides, inputs));
  }

  private static CalibrationFile parse(Path file, Overrides overrides, Inputs inputs) {
    ScenarioReference reference =
        ScenarioReference.read(FileKind.CALIBRATION, file, KEYS, overrides, inputs);
    Node root = reference.root();
    Set<String> documents = inputs.files().stream().map(Path::toString).collect(Collectors.toSet());
    SettingsReader.checkForms(root, inputs.problems);
    Node document = withEngine(reference.scenario(List.of("seed", "engine"), inputs), root);
    Node written =
        SettingsReader.method(root).isSequential() && !root.has("priors")
            ? root.orEmpty("priors")
            : root.get("priors");
    reference
        .forScenario()
        .refuseAny(
            written.entries().keySet(),
            "this is fitted, so the value would have no effect",
            "Remove its prior, or change that with --set priors.NAME=...");
    PriorsReader priors = new PriorsReader(written, document, inputs);
    Node fit = root.orEmpty("fit").allow("from", "to");
    // A date that is wrong has been reported already, and must not hide the scenario's problems.
    fit.find("to")
        .ifPresent(to -> inputs.problems.attempt(() -> holdOutAfter(to, document, inputs)));
    ScenarioFile scenarioFile = ScenarioFile.parse(document, priors.bindings(), inputs);
    Timeline timeline = scenarioFile.scenario().timeline();
    int firstDay = day(fit, "from", 0, timeline);
    int limit = day(fit, "to", timeline.days() - 1, timeline);
    List<Series> observed =
        ObservedReader.read(
            root.get("observed"), scenarioFile.scenario(), firstDay, limit, fit.has("to"), inputs);
    int lastDay = fit.has("to") ? limit : lastObservedDay(observed).orElse(limit);
    if (!fit.has("to")) {
      inputs.fitWithin(new FitWindow(timeline.date(lastDay), false));
    }
    if (lastDay < limit) {
      // The observations could not be read without the scenario, and only they say where the fit
      // ends.
      scenarioFile = ScenarioFile.parse(document, priors.bindings(), inputs);
    }
    Scenario scenario = scenarioFile.scenario();
    Model model = atMedians(scenario, lastDay, text -> inputs.warn(scenario.place(), text));
    // Days that are left over from the last whole week are no forecast.
    int leastForecast = fit.has("to") ? 1 : shortestLastSpan(observed);
    warnOfStretchedKnots(document, lastDay + leastForecast < timeline.days(), inputs);
    priors.checkUse(model);
    scenarioFile.checked(model, inputs);

    if (observed.stream().allMatch(series -> series.upTo(lastDay).isEmpty())) {
      throw root.get("observed")
          .problem(
              "no whole observation lies between "
                  + timeline.date(firstDay)
                  + " and "
                  + timeline.date(lastDay),
              "Check the table's dates and 'period' against the scenario's start and days, and"
                  + " 'fit'.");
    }
    Settings settings = SettingsReader.read(root, model, observed, inputs);
    boolean cumulative = comparesTotals(root, settings, inputs);
    Target target =
        new Target(
            observed,
            lastDay,
            cumulative,
            root.find("regression")
                .map(node -> RegressionSummariesReader.read(node, model, observed, lastDay, inputs))
                .orElse(null));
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
    ObservationReview.review(calibration, root, inputs);
    warnOfLaterTrips(document, inputs);
    return new CalibrationFile(
        root.text("name", scenario.name()),
        root.text("description", ""),
        calibration,
        scenarioFile,
        settings.draws(),
        root.plain(),
        documents);
  }

  /** What is wrong only after the fit's last day does not stop the fit. */
  public static Model atMedians(Scenario scenario, int lastDay, Consumer<String> warning) {
    try {
      return scenario.model();
    } catch (BadInputException e) {
      Model fitted = scenario.firstDays(lastDay + 1).model();
      warning.accept(
          "at the priors' medians the model fails after the fit's last day, and draws that do will"
              + " be left out of the forecast: "
              + String.valueOf(e.getMessage()).replace("\n  ", " "));
      return fitted;
    }
  }

  private static void warnOfStretchedKnots(Node scenario, boolean forecasts, Inputs inputs) {
    for (Node spline : scenario.orEmpty("splines").entries().values()) {
      if (forecasts && !spline.has("knots")) {
        inputs.warn(
            spline.place(),
            "this spline's knots are spread over the forecast's days too, so the length of the"
                + " forecast changes the fit. Give it 'knots' to hold them in place.");
      }
    }
  }

  /** A date outside the run is left for {@link #day} to refuse. */
  private static LocalDate holdOutAfter(Node to, Node scenario, Inputs inputs) {
    if (!to.date().isBefore(scenario.get("start").date())) {
      inputs.fitWithin(new FitWindow(to.date(), true));
    }
    return to.date();
  }

  private static int shortestLastSpan(List<Series> observed) {
    return observed.stream()
        .mapToInt(series -> series.spans().days(series.values().lastKey()))
        .min()
        .orElse(1);
  }

  private static OptionalInt lastObservedDay(List<Series> observed) {
    return observed.stream().mapToInt(series -> series.end(series.values().lastKey()) - 1).max();
  }

  /**
   * Running totals share their errors, so their density is that of the counts between them (King et
   * al. 2015). Taking each as a count of its own would use the early ones many times.
   */
  private static boolean comparesTotals(Node root, Settings settings, Inputs inputs) {
    boolean asked =
        root.find("compare")
            .map(node -> node.choice("comparison", "incident", "cumulative").equals("cumulative"))
            .orElse(false);
    if (asked
        && settings.method().hasLikelihood()
        && settings.likelihood() != Likelihood.RELATIVE_SQUARES) {
      inputs.noteFitRevised();
      inputs.warn(
          root.get("compare").place(),
          "running totals are not independent, and their "
              + settings.likelihood().label()
              + " likelihood is that of the counts between them, so this is the same fit as"
              + " compare: incident.");
      return false;
    }
    return asked;
  }

  /** A rule may ask by name for trips that the fit should not have known. */
  private static void warnOfLaterTrips(Node scenario, Inputs inputs) {
    for (Node rule : scenario.orEmpty("interventions").items()) {
      Node mobility = rule.orEmpty("mobility");
      Node replay = mobility.orEmpty("replay");
      Node latest = replay.isMap() ? replay.orEmpty("to") : mobility.orEmpty("freeze");
      if (isHeldOut(latest, inputs) && !isHeldOut(rule.orEmpty("from"), inputs)) {
        inputs.warn(
            latest.place(),
            "this is after fit.to, and the rule may act before it, so held-out trips can reach the"
                + " fit. Use an earlier date.");
      }
    }
  }

  private static boolean isHeldOut(Node date, Inputs inputs) {
    return date.plain().toString().matches("\\d{4}-\\d\\d-\\d\\d")
        && inputs.fitWindow().filter(fit -> fit.hides(date.date())).isPresent();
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
          && series.spans().count(fitted.firstKey(), fitted.lastKey()) != fitted.size() - 1) {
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
