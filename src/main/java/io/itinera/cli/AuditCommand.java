package io.itinera.cli;

import io.itinera.command.Auditing;
import io.itinera.command.Completion;
import io.itinera.command.Request;
import picocli.CommandLine.Command;

/** {@code itinera audit}. */
@Command(
    name = "audit",
    description = "Set a regression's estimates beside the truth of simulated epidemics.",
    footer = "%nExample: itinera audit scenarios/audit-ideal.yaml")
final class AuditCommand extends ComputingCommand {
  @Override
  Completion compute(Request request) {
    return Auditing.run(request);
  }
}
