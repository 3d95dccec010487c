package io.itinera.cli;

import io.itinera.command.Calibrating;
import io.itinera.command.Completion;
import io.itinera.command.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code itinera calibrate}. */
@Command(
    name = "calibrate",
    description = "Fit a scenario's parameters to observations.",
    footer = "%nExample: itinera calibrate demo/calibration.yaml --set budget=20000")
final class CalibrateCommand extends ComputingCommand {
  @Option(
      names = "--resume",
      description =
          "Go on from the checkpoint in the results folder (default: the latest of this name).")
  private boolean resume;

  @Override
  Completion compute(Request request) {
    return Calibrating.run(request, resume);
  }
}
