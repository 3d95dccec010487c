package io.itinera.cli;

import io.itinera.command.Checking;
import io.itinera.config.document.FileKind;
import io.itinera.config.document.Inputs;
import io.itinera.problem.Messages;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code itinera check}. */
@Command(
    name = "check",
    description = "Read a file without running it, and say what was understood.",
    footer = "%nExample: itinera check demo/calibration.yaml")
final class CheckCommand implements Runnable {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "A scenario, calibration, sweep, optimisation, fit or audit.")
  private @Nullable Path path;

  @Option(
      names = "--schema",
      description = "Print the JSON Schema of all such files, for an editor.")
  private boolean schema;

  @Option(
      names = "--graph",
      description = "Print a scenario with its preset, variants and vaccines written out.")
  private boolean graph;

  @Mixin private ReadingOptions options = new ReadingOptions();

  @Override
  public void run() {
    if (schema) {
      spec.commandLine().getOut().print(FileKind.schema());
      return;
    }
    if (path == null) {
      throw new ParameterException(spec.commandLine(), "Name the file to check.");
    }
    Inputs inputs = options.inputs();
    String understood =
        graph
            ? Checking.graph(path, options.overrides(), inputs)
            : Checking.run(path, options.overrides(), inputs, options.threads());
    inputs.warnings().forEach(Main.warnings(spec));
    spec.commandLine().getOut().print(Messages.printable(understood));
  }
}
