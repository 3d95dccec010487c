package io.itinera.cli;

import io.itinera.command.Completion;
import io.itinera.command.Request;
import io.itinera.problem.Messages;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that reads a file, computes, and writes a result folder. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ComputingCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "In YAML or JSON.")
  private Path file;

  @Mixin private ReadingOptions options;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for the results (default: a new one under results/runs).")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace earlier results in that folder.")
  private boolean force;

  abstract Completion compute(Request request);

  @Override
  public final Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Completion completion;
    try (TerminalProgress progress = new TerminalProgress(err)) {
      completion =
          compute(
              new Request(
                  file,
                  options.overrides(),
                  options.inputs(),
                  options.threads(),
                  out,
                  force,
                  progress,
                  Main.warnings(spec)));
    }
    spec.commandLine().getOut().println(Messages.printable(completion.summary()));
    completion.failures().forEach(failure -> err.println("error: " + Messages.printable(failure)));
    return completion.failures().isEmpty() ? 0 : Main.FAILURE;
  }
}
