package io.itinera.report.check;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.observation.Series;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.experiment.AuditFile;
import io.itinera.config.experiment.OptimisationFile;
import io.itinera.config.experiment.SweepFile;
import io.itinera.config.lesson.Lesson;
import io.itinera.config.regression.FitFile;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.engine.core.History;
import io.itinera.experiment.MemoryEstimate;
import io.itinera.experiment.audit.Audit;
import io.itinera.experiment.sweep.Sweep;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Disease;
import io.itinera.model.expression.Drift;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Regions;
import io.itinera.model.setting.Setting;
import io.itinera.problem.Spelling;
import io.itinera.report.page.Wording;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import io.itinera.stats.reproduction.NextGeneration;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** What was understood of a file, in words. */
public final class CheckReport {
  private static final int MOST_LISTED = 20;

  private final int threads;
  private final StringBuilder text = new StringBuilder();

  public CheckReport(int threads) {
    this.threads = threads;
  }

  public void add(ScenarioFile file) {
    scenario(
        file,
        (long) (file.scenario().counterfactuals().isEmpty() ? 1 : file.arms().size())
            * file.runs());
  }

  public void add(SweepFile file) {
    scenario(file.scenario(), threads);
    line(
        "Sweep",
        Wording.count(Sweep.Shard.WHOLE.rows(file.sweep()), "run")
            + "; the lines above are for its first point");
  }

  public void add(OptimisationFile file) {
    OptimisationSummary.write(file.optimisation(), this::line);
    add(file.scenario());
  }

  public void add(AuditFile file) {
    Audit audit = file.audit();
    scenario(file.scenario(), threads);
    line(
        "Audit",
        Wording.count(
                (long) audit.replicates()
                    * audit.analyses().size()
                    * audit.reporting().size()
                    * audit.delays().size(),
                "fit")
            + " of the "
            + file.model()
            + " model");
  }

  public void add(Lesson lesson, ScenarioFile shown) {
    scenario(shown, 1);
    line("Lesson", lesson.title());
  }

  /** All that was added, and the verdict. */
  public String text(Path file, int warnings) {
    return text
        + "\n"
        + file
        + " is valid"
        + (warnings == 0 ? "" : ", with " + Wording.count(warnings, "warning"))
        + ".\n";
  }

  private void line(String label, String content) {
    text.append(String.format(Locale.ROOT, "%-16s%s\n", label, content));
  }

  private void regions(Regions regions) {
    IntSummaryStatistics sizes =
        IntStream.range(0, regions.size()).map(regions::population).summaryStatistics();
    line(
        "Regions",
        Numbers.readable(regions.size())
            + ", with "
            + Numbers.readable(regions.people())
            + " people"
            + (regions.size() == 1
                ? ""
                : " (" + Wording.range(sizes.getMin(), sizes.getMax()) + " each)"));
  }

  private void scenario(ScenarioFile file, long kept) {
    scenario(file, file.scenario().model(), kept);
  }

  private void scenario(ScenarioFile file, Model model, long kept) {
    Scenario scenario = file.scenario();

    line("Scenario", scenario.name());
    line(
        "Dates",
        scenario.timeline().start()
            + " to "
            + scenario.timeline().last()
            + ", "
            + Wording.count(scenario.timeline().days(), "day"));
    regions(model.regions());
    if (model.strata().ages().size() > 1) {
      line("Ages", Spelling.list(model.strata().ages().names()));
    }
    trips(model);
    settings(scenario);
    line(
        "Disease",
        (model.states() > MOST_LISTED
                ? model.states() + " states, which --graph prints"
                : String.join(" ", scenario.disease().states()))
            + (scenario.disease().counts().isEmpty()
                ? ""
                : "; counts " + Spelling.list(scenario.disease().counts())));
    line(
        "At the start",
        Numbers.readable(
                IntStream.range(0, model.strata().size())
                    .mapToDouble(
                        stratum ->
                            model.strata().population(stratum)
                                - model.seeding().expected(stratum, Disease.SUSCEPTIBLE))
                    .sum())
            + " people are not susceptible"
            + (model.rates().hasImports() ? ", and infections are imported" : ""));
    double[] r0 = new NextGeneration(model).basicByDay(History.NONE);
    line(
        "R0",
        Numbers.readable(r0[0])
            + (StatUtils.max(r0) - StatUtils.min(r0) > 0.005
                ? " on the first day, and "
                    + Wording.range(StatUtils.min(r0), StatUtils.max(r0))
                    + " over the run"
                : ""));
    if (scenario.hasSettings()) {
      line(
          "",
          StatUtils.max(r0) == 0
              ? "no chain of infection leads from one group to another"
              : "as the growth in each generation, with those in small groups running out of"
                  + " people");
    }
    for (Drift drift : scenario.definitions().drifts()) {
      line(
          "Drift",
          drift.name()
              + " changes every "
              + Wording.count(drift.days(), "day")
              + " in "
              + Wording.count(drift.groupCount(), "group")
              + " of regions; R0 has it at its level");
    }
    if (!scenario.interventions().isEmpty() || !scenario.counterfactuals().isEmpty()) {
      line(
          "Interventions",
          Wording.count(scenario.interventions().size(), "effect")
              + " in the baseline"
              + (scenario.counterfactuals().isEmpty()
                  ? ""
                  : "; counterfactuals " + Spelling.list(scenario.counterfactuals().keySet())));
    }
    MemoryEstimate memory =
        MemoryEstimate.of(
            model, file.engine(), kept, threads, MemoryEstimate.peakShare(StatUtils.max(r0)));
    double heap = (double) Runtime.getRuntime().maxMemory();
    line(
        "Memory",
        "about "
            + MemoryEstimate.inWords(memory.total()).replace("under ", "")
            + " on the "
            + file.engine().label()
            + " engine: "
            + MemoryEstimate.inWords(memory.results())
            + " of results, "
            + MemoryEstimate.inWords(memory.trips())
            + " of trips, "
            + (scenario.hasSettings()
                ? MemoryEstimate.inWords(memory.groups()) + " of groups, "
                : "")
            + MemoryEstimate.inWords(memory.simulations())
            + " of people on "
            + Wording.count(threads, "thread"));
    line(
        "",
        "The heap is "
            + MemoryEstimate.inWords(heap)
            + (1.5 * memory.total() > heap
                ? ", which may be too little: use fewer replicates or threads, or JAVA_OPTS=-Xmx..."
                : ""));
  }

  private void settings(Scenario scenario) {
    String label = "Settings";
    for (Setting setting : scenario.settings()) {
      if (setting.kind() != Setting.Kind.COMMUNITY) {
        line(label, setting.name() + ": " + SettingSummary.of(setting, scenario.strata()));
        label = "";
      }
    }
  }

  private void trips(Model model) {
    Regions regions = model.regions();
    Quantity departures = model.mobility().departures();
    if (departures.isZero()) {
      line("Trips", "none");
      return;
    }
    DoubleSummaryStatistics byDay =
        IntStream.range(0, model.days())
            .mapToDouble(
                day ->
                    IntStream.range(0, regions.size())
                            .mapToDouble(region -> departures.at(day, region))
                            .sum()
                        / regions.people())
            .summaryStatistics();
    double[] byRegion =
        IntStream.range(0, regions.size())
            .mapToDouble(
                region ->
                    IntStream.range(0, model.days())
                            .mapToDouble(day -> departures.at(day, region))
                            .average()
                            .orElseThrow()
                        / regions.population(region))
            .toArray();
    long matrices =
        IntStream.range(0, model.days()).mapToObj(model.mobility()::on).distinct().count();
    line(
        "Trips",
        Numbers.readable(byDay.getAverage())
            + " per resident a day; "
            + Wording.range(byDay.getMin(), byDay.getMax())
            + " by day, and "
            + Wording.range(StatUtils.min(byRegion), StatUtils.max(byRegion))
            + " by region");
    line(
        "",
        "movement "
            + model.mobility().movement().getClass().getSimpleName().toLowerCase(Locale.ROOT)
            + ", from "
            + (matrices == 1 ? "1 matrix" : matrices + " matrices")
            + "; "
            + Wording.count(Arrays.stream(byRegion).filter(trips -> trips == 0).count(), "region")
            + " without trips");
  }

  /** The spans and the sum of one column's series. */
  private static String observed(List<Series> all, Timeline timeline) {
    int first = all.stream().mapToInt(one -> one.values().firstKey()).min().orElseThrow();
    int end = all.stream().mapToInt(one -> one.end(one.values().lastKey())).max().orElseThrow();
    IntSummaryStatistics days =
        all.stream()
            .flatMapToInt(one -> one.values().keySet().stream().mapToInt(one.spans()::days))
            .summaryStatistics();
    long incomplete = all.stream().mapToLong(one -> one.incomplete().size()).sum();
    long periods =
        all.stream().mapToLong(one -> one.spans().count(one.spans().start(first), end)).sum();
    return " by "
        + (all.stream().allMatch(one -> one.spans().isRegular())
            ? all.get(0).spans().cadence().label()
            : "spans of "
                + (days.getMin() < days.getMax() ? days.getMin() + " to " : "")
                + days.getMax()
                + " days")
        + " in "
        + all.size()
        + " series, "
        + timeline.date(first)
        + " to "
        + timeline.date(end - 1)
        + ": "
        + Numbers.readable(
            all.stream()
                .flatMap(one -> one.values().values().stream())
                .mapToDouble(Double::doubleValue)
                .sum())
        + (all.get(0).isShare()
            ? " positive of "
                + Numbers.readable(
                    all.stream()
                        .flatMapToInt(one -> one.values().keySet().stream().mapToInt(one::exposure))
                        .asDoubleStream()
                        .sum())
                + " sampled"
            : " in all, with " + Wording.count(periods - days.getCount(), "gap"))
        + (incomplete > 0
            ? "; " + Wording.count(incomplete, "incomplete count") + " left out"
            : "");
  }

  public void add(CalibrationFile file) {
    Calibration calibration = file.calibration();
    Timeline timeline = calibration.scenario().timeline();
    scenario(
        file.scenario(),
        CalibrationFile.atMedians(
            calibration.scenario(), calibration.lastFittedDay(), refusal -> {}),
        file.draws());
    calibration.observed().stream()
        .collect(Collectors.groupingBy(Series::name, LinkedHashMap::new, Collectors.toList()))
        .forEach((name, all) -> line("Observed", name + observed(all, timeline)));
    line(
        "Calibration",
        calibration.settings().method().label()
            + " fits "
            + (calibration.priors().size() == 0
                ? "its runs"
                : Spelling.list(calibration.priors().names()))
            + " to "
            + Wording.count(calibration.target().size(), "observation")
            + ", in at most "
            + Wording.count(calibration.settings().budget(), "simulation"));
    if (calibration.settings().method().isFilter()) {
      double least = calibration.particleBytes(threads, 0);
      line(
          "Particles",
          Numbers.readable(calibration.settings().particles())
              + " in "
              + Wording.count(calibration.settings().blockCount(), "block")
              + ", which need "
              + MemoryEstimate.inWords(least)
              + " more memory"
              + (calibration.engine().hasAgents()
                  ? ", and "
                      + MemoryEstimate.inWords(calibration.particleBytes(threads, 0.01) - least)
                      + " for each 1% of people infected at once"
                  : ""));
      calibration.checkMemory(threads);
    }
    line("", "R0 and memory are at the priors' medians");
  }

  public void add(FitFile file) {
    Panel panel = file.panel();
    Periods periods = panel.periods();
    line(
        "Fit",
        file.name() + ", with " + Wording.count(file.specifications().size(), "specification"));
    regions(panel.regions());
    line(
        "Dates",
        periods.date(periods.first())
            + " to "
            + periods.date(periods.end()).minusDays(1)
            + ", after "
            + Wording.count(periods.first(), Wording.period(periods.days()))
            + " of lags");
    line(
        "Observed",
        Wording.count(panel.fitted().count(), "count")
            + " of "
            + file.measure()
            + ", "
            + Numbers.readable(panel.fitted().sum())
            + " in all, with "
            + Wording.count(
                periods.fitted().count() * panel.regions().size() - panel.fitted().count(), "gap"));
  }
}
