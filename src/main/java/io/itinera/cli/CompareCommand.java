package io.itinera.cli;

import io.itinera.command.Completion;
import io.itinera.command.Request;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code itinera compare}. */
@Command(
    name = "compare",
    description = "Run a scenario and its counterfactuals in pairs, with common random numbers.",
    footer = "%nExample: itinera compare demo/scenario.yaml")
final class CompareCommand extends ComputingCommand {
  @Mixin private RunOptions files = new RunOptions();

  @Option(
      names = "--posterior",
      paramLabel = "DIR",
      description = "A calibration's results. Each pair then has its own posterior draw.")
  private @Nullable Path posterior;

  @Override
  Completion compute(Request request) {
    return files.running().compare(request, posterior);
  }
}
