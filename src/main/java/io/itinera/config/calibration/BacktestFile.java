package io.itinera.config.calibration;

import io.itinera.calibrate.backtest.Backtest;
import io.itinera.calibrate.backtest.Scorecard;
import io.itinera.calibrate.core.Calibration;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.observed.Vintages;
import io.itinera.config.tables.TableSource;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Timeline;
import io.itinera.model.intervention.Intervention;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Vaccination;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import io.itinera.table.Table;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A calibration, read once for each origin of a backtest.
 *
 * @param whole the calibration with all its observations, against which forecasts are scored
 * @param others the scores of other models
 */
public record BacktestFile(CalibrationFile whole, Backtest backtest, List<Scorecard.Score> others) {
  private static final int MOST_HORIZONS = 366;

  /**
   * What is asked for.
   *
   * @param from the first date that may be an origin, and {@code to} the last
   * @param against a table of other models' scores; null for none
   * @param actualInputs whether forecasts may use the covariates and trips that followed
   */
  public record Options(
      LocalDate from, LocalDate to, int horizons, @Nullable Path against, boolean actualInputs) {}

  public static BacktestFile read(Path file, Overrides overrides, Options options, Inputs inputs) {
    if (options.horizons() < 1 || options.horizons() > MOST_HORIZONS) {
      throw Place.of("--horizons")
          .problem(
              options.horizons() + " is out of range",
              "Use a number from 1 to " + MOST_HORIZONS + ".");
    }
    if (options.to().isBefore(options.from())) {
      throw Place.of("--to").problem("this is before --from", "Swap the dates.");
    }
    overrides.refuseAny(
        List.of("fit.to"),
        "a backtest ends the fit at each origin in turn, so the value would have no effect",
        "Choose the origins with --from and --to.");
    Overrides unended = overrides.value("fit.to", null);
    Calibration written = CalibrationFile.read(file, unended, inputs.fork()).calibration();
    Timeline timeline = written.scenario().timeline();
    long needed =
        timeline.day(options.to()) + 1L + (long) options.horizons() * written.longestSpan();
    Overrides changes = needed > timeline.days() ? unended.value("days", needed) : unended;
    Inputs blank = inputs.fork();
    CalibrationFile whole = CalibrationFile.read(file, changes, inputs);
    inputs.withdraw(Vintages.NOT_USED);
    List<Calibration> origins = new ArrayList<>();
    for (int day : origins(whole.calibration(), options)) {
      Inputs own = blank.fork();
      Calibration known =
          CalibrationFile.read(file, changes.value("fit.to", timeline.date(day)), own)
              .calibration();
      origins.add(options.actualInputs() ? known : known.with(known.scenario().knownThrough(day)));
      if (own.warnings().stream().anyMatch(warning -> warning.endsWith(Vintages.NO_EDITION))) {
        inputs.warn(Place.of(file), "for some origins, " + Vintages.NO_EDITION);
      }
    }
    int first = origins.get(0).lastFittedDay();
    warnOfHindsight(origins.get(0).scenario(), first, inputs);
    return new BacktestFile(
        whole,
        new Backtest(origins, options.horizons()),
        options.against() == null
            ? List.of()
            : scores(options.against(), whole.calibration().scenario(), inputs));
  }

  /** Interventions are not cut at an origin, since some are announced. */
  private static void warnOfHindsight(Scenario scenario, int first, Inputs inputs) {
    for (Intervention one : scenario.interventions()) {
      if (one.firstDay() > first) {
        inputs.warn(
            one.place(),
            "this begins after the first origin, and the forecasts before it know that it will."
                + " Remove it unless it was announced.");
      }
    }
    if (scenario.interventions().stream()
        .noneMatch(one -> one.counts().contains(Vaccination.VACCINATIONS))) {
      return;
    }
    for (Rule rule : scenario.model().rules()) {
      if (rule.effect() instanceof Vaccination plan
          && plan.supplyChangesAfter(first, scenario.timeline().days())) {
        inputs.warn(
            rule.place(),
            "the doses given each day change after the first origin, and the forecasts know how."
                + " Give a steady dosesPerDay, unless the roll-out was planned so.");
      }
    }
  }

  private static int[] origins(Calibration calibration, Options options) {
    Timeline timeline = calibration.scenario().timeline();
    int[] ends =
        calibration.observed().stream()
            .filter(series -> !series.isShare())
            .flatMapToInt(
                series -> series.values().keySet().stream().mapToInt(from -> series.end(from) - 1))
            .distinct()
            .sorted()
            .toArray();
    if (ends.length == 0) {
      throw calibration
          .place()
          .withDetail("observed")
          .problem(
              "a backtest forecasts counts, and only shares are observed",
              "Add a table of counts, or score held-out shares with fit.to and 'itinera"
                  + " calibrate'.");
    }
    int[] origins =
        Arrays.stream(ends)
            .filter(day -> day >= timeline.day(options.from()) && day <= timeline.day(options.to()))
            .toArray();
    if (origins.length == 0) {
      throw Place.of("--from")
          .problem(
              "no observed period ends between " + options.from() + " and " + options.to(),
              "They end from "
                  + timeline.date(ends[0])
                  + " to "
                  + timeline.date(ends[ends.length - 1])
                  + ". Choose dates that take in some.");
    }
    return origins;
  }

  /** Rows for other regions are passed over, since a hub's table has many. */
  private static List<Scorecard.Score> scores(Path file, Scenario scenario, Inputs inputs) {
    Map<List<Object>, Scorecard.Score> scores = new LinkedHashMap<>();
    try (Table table =
        new TableSource(Node.scalar(Place.of("--against"), file.toString()), inputs).open()) {
      Function<String, String> text = column -> table.text(table.require(column));
      ToDoubleFunction<String> number = column -> table.number(table.require(column));
      while (table.next()) {
        String model = text.apply("model");
        int region =
            text.apply("region").equals(Regions.ALL)
                ? scenario.regions().size()
                : scenario.regions().find(text.apply("region"));
        Scorecard.Task task =
            new Scorecard.Task(
                text.apply("measure"),
                region,
                scenario.timeline().day(table.date(table.require("week_start"))),
                (int) number.applyAsDouble("horizon"));
        if (model.equals(Scorecard.OURS) || model.equals(Scorecard.NAIVE)) {
          throw table
              .place(table.require("model"))
              .problem("the name '" + model + "' is taken", "Give this model another.");
        }
        if (region >= 0
            && scores.put(
                    List.of(model, task),
                    new Scorecard.Score(
                        model,
                        task,
                        number.applyAsDouble("observed"),
                        number.applyAsDouble("wis"),
                        number.applyAsDouble("in50") > 0,
                        number.applyAsDouble("in95") > 0))
                != null) {
          throw table
              .place(table.require("model"))
              .problem(
                  "'" + model + "' has two scores for this week, horizon, region and measure",
                  "Keep one row.");
        }
      }
    }
    return List.copyOf(scores.values());
  }
}
