package io.itinera.cli;

import io.itinera.command.Completion;
import io.itinera.command.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code itinera run}. */
@Command(
    name = "run",
    description = "Simulate a scenario.",
    footer = "%nExample: itinera run demo/scenario.yaml --replicates 50")
final class RunCommand extends ComputingCommand {
  @Mixin private RunOptions files = new RunOptions();

  @Override
  Completion compute(Request request) {
    return files.running().run(request);
  }
}
