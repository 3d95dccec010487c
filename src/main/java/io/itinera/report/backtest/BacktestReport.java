package io.itinera.report.backtest;

import io.itinera.calibrate.backtest.Backtest;
import io.itinera.calibrate.backtest.Scorecard;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.prediction.Cautions;
import io.itinera.config.calibration.BacktestFile;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Regions;
import io.itinera.problem.Spelling;
import io.itinera.report.page.Geography;
import io.itinera.report.page.Page;
import io.itinera.report.page.Wording;
import io.itinera.store.Version;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a backtest shows: in the terminal, and as a page. */
public final class BacktestReport {

  private static final int MOST_REGIONS = 60;

  private final BacktestFile file;
  private final Backtest.Result result;
  private final Scorecard scores;
  private final Calibration calibration;
  private final Timeline timeline;
  private final List<Subject> subjects;

  /** For each measure, the finest level that was scored. */
  private final List<Subject> headline;

  public BacktestReport(BacktestFile file, Backtest.Result result, Scorecard scores) {
    this.file = file;
    this.result = result;
    this.scores = scores;
    calibration = file.whole().calibration();
    timeline = calibration.scenario().timeline();
    subjects = Subject.all(scores);
    Set<String> measures = new HashSet<>();
    headline = subjects.stream().filter(subject -> measures.add(subject.measure())).toList();
  }

  public String summary() {
    return Wording.summary(file.whole().name(), method(), finding(), byModel(headline), cautions());
  }

  private Scorecard.Mean ours(Subject subject) {
    return scores.mean(Scorecard.OURS, subject.tasks()).orElseThrow();
  }

  private static String ratio(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f", value) : "n/a";
  }

  private String method() {
    List<Calibration> origins = file.backtest().origins();
    return calibration.settings().method().label()
        + " on the "
        + calibration.engine().label()
        + " engine, seed "
        + calibration.seed()
        + ": "
        + Wording.count(origins.size(), "origin")
        + " from "
        + timeline.date(origins.get(0).lastFittedDay())
        + " to "
        + timeline.date(origins.get(origins.size() - 1).lastFittedDay())
        + ", each up to "
        + Wording.count(file.backtest().horizons(), "period")
        + " ahead.";
  }

  private String finding() {
    return headline.isEmpty()
        ? "No forecast can be scored yet, since none of their periods has been observed."
        : headline.stream()
            .map(
                subject ->
                    "For "
                        + subject.label()
                        + ", the interval score is "
                        + ratio(ours(subject).relativeWis())
                        + " of the naive forecast's, and "
                        + Wording.percent(ours(subject).coverage95())
                        + " of counts are in the 95% band.")
            .collect(Collectors.joining(" "));
  }

  public List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    for (Subject subject : subjects) {
      String label = subject.label() + (headline.contains(subject) ? "" : " in all");
      if (ours(subject).relativeWis() >= 1) {
        cautions.add(
            "The forecasts of " + label + " are no better than carrying the last count forward.");
      }
      if (ours(subject).coverage95() < Cautions.LEAST_COVERAGE) {
        cautions.add(
            "The bands for "
                + label
                + " are too narrow to quote. Give the model more drift or dispersion, and test that"
                + " on other dates.");
      }
    }
    if (result.refused() > 0) {
      cautions.add(
          "The forecasts leave out "
              + Wording.count(result.refused(), "draw")
              + " that the model refused.");
    }
    if (!file.others().isEmpty() && scores.models().size() == 2) {
      cautions.add(
          "No row of --against has the week_start, horizon, region and measure of one of these"
              + " forecasts. Check that the weeks begin on the same day.");
    }
    if (scores.againstOtherCounts() > 0) {
      cautions.add(
          Spelling.are(scores.againstOtherCounts(), "score")
              + " in --against for another count than is observed here, by more than 1%.");
    }
    cautions.addAll(result.cautions());
    return cautions;
  }

  private List<List<String>> byModel(List<Subject> shown) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "observed",
                    "model",
                    "forecasts",
                    "WIS",
                    "over naive",
                    "itinera over it",
                    "in 50% band",
                    "in 95% band")));
    shown.forEach(
        subject ->
            scores
                .models()
                .forEach(
                    model ->
                        scores
                            .mean(model, subject.tasks())
                            .ifPresent(
                                mean ->
                                    rows.add(
                                        List.of(
                                            subject.label(),
                                            model,
                                            Numbers.readable(mean.forecasts()),
                                            Numbers.readable(mean.wis()),
                                            ratio(mean.relativeWis()),
                                            ratio(mean.ours()),
                                            Wording.percent(mean.coverage50()),
                                            Wording.percent(mean.coverage95()))))));
    return rows;
  }

  /** A row for each of some groups of tasks, with two columns for each measure. */
  private List<List<String>> byGroup(
      String heading, Map<String, Predicate<Scorecard.Task>> groups) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(
                Stream.of(heading),
                headline.stream()
                    .flatMap(
                        subject -> Stream.of(subject.measure() + ": over naive", "in 95% band")))
            .toList());
    groups.forEach(
        (name, chosen) ->
            rows.add(
                Stream.concat(
                        Stream.of(name),
                        headline.stream()
                            .flatMap(
                                subject ->
                                    scores
                                        .mean(Scorecard.OURS, subject.tasks().and(chosen))
                                        .map(
                                            mean ->
                                                Stream.of(
                                                    ratio(mean.relativeWis()),
                                                    Wording.percent(mean.coverage95())))
                                        .orElse(Stream.of("", ""))))
                    .toList()));
    return rows;
  }

  public void write(Path path, List<String> warnings) {
    Regions regions = calibration.scenario().regions();
    Page page =
        new Page("backtest", file.whole().name(), finding())
            .paragraph(file.whole().description())
            .note(Wording.setting(calibration.scenario()) + ". " + method())
            .warnings(Stream.concat(cautions().stream(), warnings.stream()).toList());
    Set<Integer> largest =
        Geography.largest(regions, MOST_REGIONS)
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    BacktestCharts charts =
        new BacktestCharts(calibration, result.forecasts(), scores, file.backtest().horizons());
    page.heading("Forecasts against data");
    charts.addFans(page, largest);
    page.note(
        "Each fan is a forecast made at its left end, knowing nothing later. Only some origins are"
            + " drawn, so that the fans do not overlap.");
    if (!headline.isEmpty()) {
      page.heading("Scores")
          .table(byModel(subjects), 2)
          .note(
              "WIS, the weighted interval score, is in counts, and lower is better. Each ratio is"
                  + " over the forecasts that both models made. The naive forecast carries the last"
                  + " count forward, with the spread of past changes.");
      Map<String, Predicate<Scorecard.Task>> groups = new LinkedHashMap<>();
      IntStream.rangeClosed(1, file.backtest().horizons())
          .forEach(
              horizon -> groups.put(Integer.toString(horizon), task -> task.horizon() == horizon));
      page.heading("By horizon").table(byGroup("periods ahead", groups), 1);
      page.heading("By date")
          .charts(Page.Size.HALF, headline.stream().map(charts::byOrigin).toList());
      if (headline.stream().anyMatch(subject -> !subject.level().equals(Regions.ALL))) {
        groups.clear();
        largest.forEach(
            region -> groups.put(Wording.region(regions, region), task -> task.region() == region));
        page.heading("By region").table(byGroup("region", groups), 1);
      }
      page.heading("Calibration")
          .charts(Page.Size.HALF, headline.stream().map(charts::calibration).toList())
          .note(
              "Honest quantiles lie on the diagonal. A flatter line means bands that are too"
                  + " narrow, and a line above it forecasts that are too high.");
    }
    page.note(
            (largest.size() < regions.size()
                    ? "The " + MOST_REGIONS + " largest regions are shown. "
                    : "")
                + "Itinera "
                + Version.number()
                + ". The numbers are in forecasts.csv and backtest.csv.")
        .write(path);
  }
}
