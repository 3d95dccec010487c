package io.itinera.cli;

import io.itinera.config.AuditFile;
import io.itinera.config.Inputs;
import io.itinera.config.ScenarioFile;
import io.itinera.report.AuditReport;
import io.itinera.report.ResultFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code itinera audit}. */
@Command(
    name = "audit",
    description = "Set a regression's estimates beside the truth of simulated epidemics.",
    footer = "%nExample: itinera audit scenarios/audit-ideal.yaml")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class AuditCommand implements Callable<Integer> {
  private static final List<String> OUTPUTS = List.of("audit.csv", "estimates.csv", "report.html");

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "An audit, in YAML or JSON.")
  private Path path;

  @Mixin private CommonOptions options;

  @Override
  public Integer call() {
    Inputs inputs = options.inputs();
    AuditFile file = AuditFile.read(path, options.overrides(), inputs);
    try (Invocation invocation =
        new Invocation(
            options,
            inputs,
            () ->
                new ResultFolder(
                    options.folder(ScenarioFile.stem(path), false), OUTPUTS, options.force()),
            spec.commandLine())) {
      long start = System.nanoTime();
      AuditReport report =
          new AuditReport(file, file.audit().run(invocation.executor(), invocation.progress()));
      double seconds = (System.nanoTime() - start) / 1e9;
      report.writeTables(invocation.file("audit.csv"), invocation.file("estimates.csv"));
      report.write(invocation.file("report.html"), inputs.warnings());
      invocation.finish(
          "audit", file.scenario(), Map.of("audit", file.resolved()), seconds, report.summary());
      return report.hasEstimates() ? 0 : Main.FAILURE;
    }
  }
}
