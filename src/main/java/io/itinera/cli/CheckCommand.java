package io.itinera.cli;

import io.itinera.config.FileKind;
import io.itinera.config.Inputs;
import io.itinera.problem.BadInputException;
import io.itinera.report.CheckReport;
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
    footer = "%nExample: itinera check scenarios/andalusia.yaml")
final class CheckCommand implements Runnable {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "A scenario, calibration, sweep, fit or audit.")
  private @Nullable Path path;

  @Option(
      names = "--schema",
      description = "Print the JSON Schema of all such files, for an editor.")
  private boolean schema;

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
        new CheckReport(options.threads()).describe(path, options.overrides(), inputs);
    Invocation.warn(inputs, spec.commandLine());
    spec.commandLine().getOut().print(BadInputException.printable(understood));
  }
}
