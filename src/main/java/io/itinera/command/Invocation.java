package io.itinera.command;

import io.itinera.config.scenario.ScenarioFile;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.store.ResultFolder;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What every command that computes does before and after: warnings, the folder and run.json. */
final class Invocation implements AutoCloseable {
  final Request request;
  private final Map<String, String> hashes;
  private final ResultFolder folder;
  private final Thread onInterrupt;
  private @Nullable Executor executor;
  private double seconds;

  /** In a folder that is new, unless the request says otherwise. */
  Invocation(Request request, String suffix, List<String> outputs) {
    this(request, request.folder(suffix, false), outputs, request.force());
  }

  Invocation(Request request, Path path, List<String> outputs, boolean replace) {
    this.request = request;
    hashes = request.inputs().hashes();
    warnings().forEach(request.warnings());
    folder = new ResultFolder(path, outputs, replace);
    onInterrupt = new Thread(folder::close);
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  Executor executor() {
    executor = executor == null ? Executor.available(request.threads()) : executor;
    return executor;
  }

  /** Does some work, and counts its wall time as computing. */
  <T> T compute(BiFunction<Executor, Progress, T> work) {
    long start = System.nanoTime();
    T result = work.apply(executor(), request.progress());
    charge((System.nanoTime() - start) / 1e9);
    return result;
  }

  void charge(double moreSeconds) {
    seconds += moreSeconds;
  }

  Path file(String name) {
    return folder.file(name);
  }

  List<String> warnings() {
    return request.inputs().warnings();
  }

  /** Writes the run.json of a subfolder, whose name ends in a slash. */
  void describe(String prefix, String command, Map<String, Object> details, double ownSeconds) {
    folder.describe(prefix, manifest(command, details, ownSeconds, List.of()));
  }

  /** Moves the results into place. */
  Completion finish(
      String command, Map<String, Object> details, String summary, List<String> failures) {
    folder.commit(manifest(command, details, seconds, failures));
    return new Completion(
        folder.path(),
        summary
            + "\nComputed in "
            + Numbers.readable(seconds)
            + " s. Report: "
            + folder.path().resolve("report.html"),
        failures);
  }

  /** The details that run.json has of a scenario, for a command to add its own to. */
  static Map<String, Object> details(ScenarioFile scenario) {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("seed", scenario.seed());
    details.put("engine", scenario.engine().label());
    details.put("scenario", scenario.resolved());
    return details;
  }

  private Map<String, Object> manifest(
      String command, Map<String, Object> details, double computing, List<String> failures) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("command", command);
    record.put("threads", request.threads());
    record.put("simulationSeconds", computing);
    record.put("warnings", warnings());
    record.put("failures", failures);
    record.putAll(details);
    record.put("inputs", hashes);
    return record;
  }

  @Override
  public void close() {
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
