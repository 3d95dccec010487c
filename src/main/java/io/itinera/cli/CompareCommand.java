package io.itinera.cli;

import static java.util.Objects.requireNonNull;

import io.itinera.config.Inputs;
import io.itinera.config.PosteriorFolder;
import io.itinera.config.ScenarioFile;
import io.itinera.experiment.Comparison;
import io.itinera.experiment.Draw;
import io.itinera.experiment.Replicates;
import io.itinera.model.Scenario;
import io.itinera.report.ComparisonReport;
import io.itinera.report.ResultFolder;
import io.itinera.stats.Ensemble;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code itinera compare}. */
@Command(
    name = "compare",
    description = "Run a scenario and its counterfactuals in pairs that share their luck.",
    footer = "%nExample: itinera compare scenarios/lockdown-timing.yaml")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CompareCommand implements Runnable {
  private static final List<String> OUTPUTS = List.of("effects.csv", "benefit.csv", "report.html");

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SCENARIO", description = "A YAML or JSON file with counterfactuals.")
  private Path path;

  @Mixin private CommonOptions options;
  @Mixin private RunFiles files;

  @Option(
      names = "--posterior",
      paramLabel = "DIR",
      description = "A calibration's results. Each pair then has its own posterior draw.")
  private @Nullable Path posterior;

  @Override
  public void run() {
    Inputs inputs = options.inputs();
    PosteriorFolder fitted =
        posterior == null
            ? null
            : PosteriorFolder.read(path, posterior, options.overrides(), inputs);
    ScenarioFile file =
        fitted == null ? ScenarioFile.read(path, options.overrides(), inputs) : fitted.scenario();
    List<Draw> draws =
        fitted == null
            ? Draw.replicates(file.engine(), file.seed(), file.replicates())
            : fitted.draws();
    files.check(file.engine());
    Map<String, Scenario> arms = file.arms();
    try (Invocation invocation =
        new Invocation(
            options,
            inputs,
            () ->
                new ResultFolder(
                    options.folder(ScenarioFile.stem(path) + "-comparison", false),
                    OUTPUTS,
                    options.force()),
            spec.commandLine())) {
      Map<String, Ensemble> ensembles = new LinkedHashMap<>();
      double seconds = 0;
      for (Map.Entry<String, Scenario> arm : arms.entrySet()) {
        Replicates replicates =
            files.run(invocation, arm.getKey() + "/", file, arm.getValue(), draws);
        invocation.record(
            arm.getKey() + "/",
            "compare",
            file,
            new TreeMap<>(Map.of("arm", arm.getKey(), "replicates", draws.size())),
            replicates.seconds());
        ensembles.put(arm.getKey(), replicates.ensemble());
        seconds += replicates.seconds();
      }
      ComparisonReport report =
          new ComparisonReport(
              file,
              new Comparison(requireNonNull(ensembles.remove(ScenarioFile.BASELINE)), ensembles),
              fitted != null);
      report.writeTables(invocation.file("effects.csv"), invocation.file("benefit.csv"));
      report.write(invocation.file("report.html"), inputs.warnings());
      invocation.finish(
          "compare", file, Map.of("replicates", draws.size()), seconds, report.summary());
    }
  }
}
