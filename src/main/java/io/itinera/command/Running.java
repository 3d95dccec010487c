package io.itinera.command;

import static java.util.Objects.requireNonNull;

import io.itinera.config.posterior.PosteriorFolder;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.execute.Progress;
import io.itinera.experiment.Comparison;
import io.itinera.experiment.Draw;
import io.itinera.experiment.MemoryEstimate;
import io.itinera.experiment.Replicates;
import io.itinera.experiment.lineage.Genealogy;
import io.itinera.experiment.lineage.LineageReplay;
import io.itinera.model.Scenario;
import io.itinera.model.setting.Setting;
import io.itinera.problem.Place;
import io.itinera.report.compare.ComparisonReport;
import io.itinera.report.run.EnsembleTables;
import io.itinera.report.run.LineListTable;
import io.itinera.report.run.RunReport;
import io.itinera.report.run.SettingsReport;
import io.itinera.stats.Ensemble;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The commands {@code run} and {@code compare}, which makes a run's folder for each arm.
 *
 * @param everyReplicate whether to write replicates.csv
 * @param lineList whether to write line-list.csv
 * @param finalSizes whether to write final-sizes.csv
 */
public record Running(boolean everyReplicate, boolean lineList, boolean finalSizes) {
  public Completion run(Request request) {
    ScenarioFile file = ScenarioFile.read(request.file(), request.overrides(), request.inputs());
    check(file);
    try (Invocation invocation =
        new Invocation(request, "", List.of("summary.csv", "totals.csv", "report.html"))) {
      List<Draw> draws = Draw.replicates(file.seed(), file.runs());
      checkMemory(request, file, file.scenario(), draws);
      Replicates replicates =
          simulate(invocation, "", file, file.scenario(), draws, List.of(), null);
      RunReport report = new RunReport(file, replicates, false, Set.of());
      write(invocation, "", replicates, report);
      Map<String, Object> details = Invocation.details(file);
      details.put("replicates", replicates.ensemble().size());
      return invocation.finish("run", details, report.summary(), List.of());
    }
  }

  /** With {@code posterior}, a calibration's results, each pair has its own draw. */
  public Completion compare(Request request, @Nullable Path posterior) {
    PosteriorFolder fitted =
        posterior == null
            ? null
            : PosteriorFolder.read(
                request.file(), posterior, request.overrides(), request.inputs());
    ScenarioFile file =
        fitted == null
            ? ScenarioFile.read(request.file(), request.overrides(), request.inputs())
            : fitted.scenario();
    List<Draw> draws = fitted == null ? Draw.replicates(file.seed(), file.runs()) : fitted.draws();
    check(file);
    List<Genealogy> genealogies = fitted == null ? List.of() : fitted.genealogies();
    if ((lineList || finalSizes) && !genealogies.isEmpty()) {
      throw Place.of(lineList ? "--line-list" : "--final-sizes")
          .problem(
              "a filtered fit's runs are pieced together from many particles, so they have no "
                  + (lineList ? "line list" : "final sizes"),
              "Leave it out, or use it with 'run'.");
    }
    Set<String> drawn =
        varying(
            genealogies.isEmpty()
                ? draws.stream().map(Draw::parameters).toList()
                : genealogies.stream().map(Genealogy::parameters).toList());
    Map<String, Scenario> arms = file.arms();
    try (Invocation invocation =
        new Invocation(
            request, "-comparison", List.of("effects.csv", "benefit.csv", "report.html"))) {
      Map<String, Object> details = Invocation.details(file);
      details.put("replicates", draws.size());
      arms.values().forEach(arm -> checkMemory(request, file, arm, draws));
      // A line list and final sizes are of one whole run, and a filter's runs are pieced together
      // arm by arm.
      boolean apart = lineList || finalSizes || !genealogies.isEmpty();
      List<Replicates> together =
          apart ? List.of() : simulateTogether(invocation, file, arms, draws);
      Map<String, Ensemble> ensembles = new LinkedHashMap<>();
      arms.forEach(
          (name, arm) -> {
            Replicates replicates =
                apart
                    ? simulate(
                        invocation,
                        name + "/",
                        file,
                        arm,
                        draws,
                        genealogies,
                        ensembles.get(Scenario.BASELINE))
                    : together.get(ensembles.size());
            write(
                invocation,
                name + "/",
                replicates,
                new RunReport(
                    file,
                    replicates,
                    !draws.get(0).parameters().isEmpty() || !genealogies.isEmpty(),
                    drawn));
            Map<String, Object> own = new LinkedHashMap<>(details);
            own.put("arm", name);
            invocation.describe(name + "/", "compare", own, replicates.seconds());
            ensembles.put(name, replicates.ensemble());
          });
      ComparisonReport report =
          new ComparisonReport(
              file,
              new Comparison(requireNonNull(ensembles.remove(Scenario.BASELINE)), ensembles),
              fitted != null);
      report.writeTables(invocation.file("effects.csv"), invocation.file("benefit.csv"));
      if (report.costs().exist()) {
        report.costs().write(invocation.file("costs.csv"));
      }
      report.write(invocation.file("report.html"), invocation.warnings());
      return invocation.finish("compare", details, report.summary(), List.of());
    }
  }

  /** The parameters that are not the same in all draws. */
  private static Set<String> varying(List<Map<String, Double>> draws) {
    return draws.get(0).keySet().stream()
        .filter(name -> draws.stream().map(draw -> draw.get(name)).distinct().count() > 1)
        .collect(Collectors.toSet());
  }

  private void check(ScenarioFile file) {
    if (finalSizes && file.scenario().settings().size() < 2) {
      throw Place.of("--final-sizes")
          .problem(
              "the scenario has no households or other groups",
              "Add some under 'settings', or leave the option out.");
    }
    if (lineList && !file.engine().hasAgents()) {
      throw Place.of("--line-list")
          .problem("the mean-field engine has no individuals", "Use --engine fast or plain.");
    }
  }

  private static void checkMemory(
      Request request, ScenarioFile file, Scenario scenario, List<Draw> draws) {
    MemoryEstimate.check(
        scenario.model(draws.get(0).parameters()), file.engine(), draws.size(), request.threads());
  }

  private static List<Replicates> simulateTogether(
      Invocation invocation, ScenarioFile file, Map<String, Scenario> arms, List<Draw> draws) {
    Progress progress = invocation.request.progress();
    progress.begin("Replicates of " + arms.size() + " arms", draws.size());
    return Replicates.runTogether(
        List.copyOf(arms.values()), file.engine(), draws, invocation.executor(), progress);
  }

  /** Runs one scenario. Its line list goes into a subfolder, which has its slash or is empty. */
  private Replicates simulate(
      Invocation invocation,
      String prefix,
      ScenarioFile file,
      Scenario scenario,
      List<Draw> draws,
      List<Genealogy> genealogies,
      @Nullable Ensemble baseline) {
    Progress progress = invocation.request.progress();
    try (LineListTable table =
        lineList ? new LineListTable(scenario, invocation.file(prefix + "line-list.csv")) : null) {
      progress.begin(prefix.isEmpty() ? "Replicates" : prefix.replace("/", ""), draws.size());
      long start = System.nanoTime();
      return genealogies.isEmpty()
          ? Replicates.run(
              scenario,
              file.engine(),
              draws,
              invocation.executor(),
              progress,
              table,
              counted(scenario))
          : new Replicates(
              LineageReplay.run(
                  scenario, genealogies, draws.size(), baseline, invocation.executor(), progress),
              (System.nanoTime() - start) / 1e9);
    }
  }

  /** The settings whose groups are looked at: households, for their attack rate, or all. */
  private int[] counted(Scenario scenario) {
    return IntStream.range(Setting.COMMUNITY + 1, scenario.settings().size())
        .filter(
            setting ->
                finalSizes || scenario.settings().get(setting).kind() == Setting.Kind.HOUSEHOLD)
        .toArray();
  }

  private void write(
      Invocation invocation, String prefix, Replicates replicates, RunReport report) {
    invocation.charge(replicates.seconds());
    Ensemble ensemble = replicates.ensemble();
    EnsembleTables.writeSummary(ensemble, invocation.file(prefix + "summary.csv"));
    EnsembleTables.writeTotals(ensemble, invocation.file(prefix + "totals.csv"));
    if (ensemble.scenario().strata().ages().size() > 1) {
      EnsembleTables.writeAges(ensemble, invocation.file(prefix + "ages.csv"));
    }
    if (!replicates.outbreaks().isEmpty()) {
      new SettingsReport(replicates).writeAttackRates(invocation.file(prefix + "attack-rates.csv"));
    }
    if (finalSizes) {
      new SettingsReport(replicates).writeFinalSizes(invocation.file(prefix + "final-sizes.csv"));
    }
    if (everyReplicate) {
      EnsembleTables.writeReplicates(ensemble, invocation.file(prefix + "replicates.csv"));
    }
    report.write(invocation.file(prefix + "report.html"), invocation.warnings());
  }
}
