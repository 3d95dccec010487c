package io.itinera.cli;

import io.itinera.config.Inputs;
import io.itinera.config.ScenarioFile;
import io.itinera.config.SweepFile;
import io.itinera.experiment.Sweep;
import io.itinera.problem.Place;
import io.itinera.report.ResultFolder;
import io.itinera.report.SweepReport;
import io.itinera.report.SweepShards;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code itinera sweep}. */
@Command(
    name = "sweep",
    description = "Run a scenario over a grid, Latin hypercube or Sobol design.",
    footer = "%nExample: itinera sweep scenarios/lockdown-sweep.yaml")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SweepCommand implements Runnable {
  private static final List<String> OUTPUTS =
      List.of("sweep.csv", "sensitivity.csv", "report.html");

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A sweep, in YAML or JSON.")
  private Path path;

  @Mixin private CommonOptions options;

  @Option(
      names = "--resume",
      description = "Go on from the rows in the results folder (default: the latest of this name).")
  private boolean resume;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only the I-th of N parts, counted from 1. Give all the parts one --out.")
  private @Nullable String shard;

  @Option(
      names = "--merge",
      description = "Run nothing, and join the finished parts in the results folder.")
  private boolean merge;

  @Override
  public void run() {
    Inputs inputs = options.inputs();
    SweepFile file = SweepFile.read(path, options.overrides(), inputs);
    Sweep.Shard part = part();
    Path folder = options.folder(ScenarioFile.stem(path), resume || merge || shard != null);
    SweepShards shards = new SweepShards(folder, file, inputs.hashes());
    try (Invocation invocation =
        new Invocation(
            options,
            inputs,
            () -> new ResultFolder(folder, OUTPUTS, options.force() || resume),
            spec.commandLine())) {
      long start = System.nanoTime();
      long earlier =
          merge
              ? 0
              : shards.complete(
                  part, resume, options.force(), invocation.executor(), invocation.progress());
      double seconds = (System.nanoTime() - start) / 1e9;
      if (shard != null) {
        invocation.say(
            "Shard " + shard + " is done. When all are, join them with --merge --out " + folder);
        return;
      }
      SweepReport report =
          new SweepReport(
              file, shards.merge(merge ? shards.count() : 1, invocation.file("sweep.csv")));
      report.writeSensitivity(invocation.file("sensitivity.csv"));
      report.write(invocation.file("report.html"), inputs.warnings());
      invocation.finish(
          "sweep",
          file.scenario(),
          new TreeMap<>(
              Map.of(
                  "sweep",
                  file.resolved(),
                  "rows",
                  Sweep.Shard.WHOLE.rows(file.sweep()),
                  "resumedRows",
                  earlier)),
          seconds,
          report.summary());
    }
  }

  private Sweep.Shard part() {
    if (shard == null) {
      return Sweep.Shard.WHOLE;
    }
    Matcher numbers = Pattern.compile("([1-9]\\d{0,3})/([1-9]\\d{0,3})").matcher(shard);
    if (merge
        || !numbers.matches()
        || Integer.parseInt(numbers.group(1)) > Integer.parseInt(numbers.group(2))) {
      throw Place.of("--shard")
          .problem(
              merge ? "a merge is of all the shards" : "'" + shard + "' is not a shard",
              "Write I/N, with I from 1 to N and N below 10,000, and merge in a command of its"
                  + " own.");
    }
    return new Sweep.Shard(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
  }
}
