package io.itinera.cli;

import io.itinera.command.Completion;
import io.itinera.command.Optimising;
import io.itinera.command.Request;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code itinera optimise}. */
@Command(
    name = "optimise",
    description = "Search for the best policy, or the front between two objectives.",
    footer = "%nExample: itinera optimise scenarios/closure-front.yaml")
final class OptimiseCommand extends ComputingCommand {
  @Option(
      names = "--posterior",
      paramLabel = "DIR",
      description = "A calibration's results. Every policy then meets the same posterior draws.")
  private @Nullable Path posterior;

  @Option(
      names = "--resume",
      description = "Go on from the runs in the results folder (default: the latest of this name).")
  private boolean resume;

  @Override
  Completion compute(Request request) {
    return Optimising.run(request, posterior, resume);
  }
}
