package io.itinera.cli;

import io.itinera.config.Inputs;
import io.itinera.config.ScenarioFile;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.problem.BadInputException;
import io.itinera.report.ResultFolder;
import io.itinera.table.Numbers;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** What every command that computes does before and after: warnings, the folder and run.json. */
final class Invocation implements AutoCloseable {
  private final Inputs inputs;
  private final Map<String, String> hashes;
  private final int threads;
  private final ResultFolder folder;
  private final TerminalProgress progress;
  private final PrintWriter out;
  private final Thread onInterrupt;
  private @Nullable Executor executor;

  Invocation(
      CommonOptions options,
      Inputs inputs,
      Supplier<ResultFolder> folder,
      CommandLine commandLine) {
    this.inputs = inputs;
    threads = options.threads();
    hashes = inputs.hashes();
    out = commandLine.getOut();
    warn(inputs, commandLine);
    this.folder = folder.get();
    progress = new TerminalProgress(commandLine.getErr());
    onInterrupt = new Thread(this.folder::close);
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  static void warn(Inputs inputs, CommandLine commandLine) {
    inputs
        .warnings()
        .forEach(
            warning ->
                commandLine.getErr().println("warning: " + BadInputException.printable(warning)));
  }

  int threads() {
    return threads;
  }

  Executor executor() {
    executor = executor == null ? Executor.available(threads) : executor;
    return executor;
  }

  Progress progress() {
    return progress;
  }

  Path file(String name) {
    return folder.file(name);
  }

  List<String> warnings() {
    return inputs.warnings();
  }

  /** Writes the run.json of a subfolder, whose name ends in a slash. */
  void record(
      String prefix,
      String command,
      ScenarioFile scenario,
      Map<String, Object> details,
      double seconds) {
    folder.describe(prefix, manifest(command, withScenario(scenario, details), seconds));
  }

  /** Moves the results into place, and prints the summary. */
  void finish(
      String command,
      ScenarioFile scenario,
      Map<String, Object> details,
      double seconds,
      String summary) {
    finish(command, withScenario(scenario, details), seconds, summary);
  }

  void finish(String command, Map<String, Object> details, double seconds, String summary) {
    folder.commit(manifest(command, details, seconds));
    say(
        summary
            + "\nComputed in "
            + Numbers.readable(seconds)
            + " s. Report: "
            + folder.path().resolve("report.html"));
  }

  void say(String text) {
    progress.close();
    out.println(BadInputException.printable(text));
  }

  private static Map<String, Object> withScenario(
      ScenarioFile scenario, Map<String, Object> details) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("seed", scenario.seed());
    record.put("engine", scenario.engine().label());
    record.put("scenario", scenario.resolved());
    record.putAll(details);
    return record;
  }

  private Map<String, Object> manifest(
      String command, Map<String, Object> details, double seconds) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("command", command);
    record.put("threads", threads);
    record.put("simulationSeconds", seconds);
    record.put("warnings", inputs.warnings());
    record.putAll(details);
    record.put("inputs", hashes);
    return record;
  }

  @Override
  public void close() {
    progress.close();
    folder.close();
    if (executor != null) {
      executor.close();
    }
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException e) {
      // Java is already shutting down, and the hook has the same work to do.
    }
  }
}
