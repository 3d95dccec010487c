package io.itinera.cli;

import io.itinera.command.Completion;
import io.itinera.command.Fitting;
import io.itinera.command.Request;
import picocli.CommandLine.Command;

/** {@code itinera fit}. */
@Command(
    name = "fit",
    description = "Fit an endemic-epidemic or travel-risk regression to counts.",
    footer = "%nExample: itinera fit calibration/castilla-travel-risk.yaml")
final class FitCommand extends ComputingCommand {
  @Override
  Completion compute(Request request) {
    return Fitting.run(request);
  }
}
