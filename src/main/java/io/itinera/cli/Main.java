package io.itinera.cli;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.problem.Messages;
import io.itinera.store.Version;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code itinera} command. */
@Command(
    name = "itinera",
    description = "Simulates epidemics person by person, across regions joined by measured travel.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Release.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100)
public final class Main {
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          InitCommand.class,
          RunCommand.class,
          CompareCommand.class,
          CalibrateCommand.class,
          BacktestCommand.class,
          SweepCommand.class,
          OptimiseCommand.class,
          FitCommand.class,
          AuditCommand.class,
          CheckCommand.class,
          TableCommand.class,
          DataCommand.class,
          ServeCommand.class,
          CompletionCommand.class);

  private Main() {}

  static final class Release implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Itinera " + Version.number()};
    }
  }

  public static void main(String[] arguments) {
    System.exit(
        run(
            // System.out would hide a failure to write.
            new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments));
  }

  /** Runs a command, and returns its exit code. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commandLine =
        commandLine(arguments)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((problem, unused) -> explainUsage(problem, err))
            .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err));
    try {
      return commandLine.execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println(
          "error: Java ran out of memory, with a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB.\n"
              + "  Raise it with JAVA_OPTS=-Xmx8g, or use fewer replicates, threads or days."
              + " 'itinera check' estimates what a file needs.");
      return FAILURE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reading every command's options is much of a short run, so only help and completion do it. */
  private static CommandLine commandLine(String... arguments) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type ->
                    type != CompletionCommand.class
                        && arguments.length > 0
                        && requireNonNull(type.getAnnotation(Command.class))
                            .name()
                            .equals(arguments[0]))
            .toList();
    CommandLine commandLine = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(commandLine::addSubcommand);
    return commandLine;
  }

  static Consumer<String> warnings(CommandSpec spec) {
    return warning ->
        spec.commandLine().getErr().println("warning: " + Messages.printable(warning));
  }

  private static int explainUsage(ParameterException problem, PrintWriter err) {
    CommandLine command = problem.getCommandLine();
    err.println("error: " + problem.getMessage());
    if (!UnmatchedArgumentException.printSuggestions(problem, err)) {
      command.usage(err);
    }
    return BAD_INPUT;
  }

  private static int explain(Exception failure, PrintWriter err) {
    if (failure instanceof BadInputException) {
      err.println("error: " + failure.getMessage());
      return BAD_INPUT;
    }
    if (failure instanceof CancellationException) {
      return FAILURE;
    }
    if (failure instanceof UncheckedIOException unchecked) {
      err.println(
          "error: the results could not be written: "
              + requireNonNull(unchecked.getCause()).getMessage()
              + ".\n  Free some space, or choose another folder with --out.");
      return FAILURE;
    }
    err.println(
        "error: this is a fault in Itinera, not in your input. Please report it with the lines"
            + " below.");
    failure.printStackTrace(err);
    return FAILURE;
  }
}
