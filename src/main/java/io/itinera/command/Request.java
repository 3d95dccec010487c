package io.itinera.command;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Overrides;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.execute.Progress;
import io.itinera.problem.Place;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What every command that computes is given.
 *
 * @param out the result folder; null for a new one under results/runs
 * @param force whether earlier results there may be replaced
 */
public record Request(
    Path file,
    Overrides overrides,
    Inputs inputs,
    int threads,
    @Nullable Path out,
    boolean force,
    Progress progress,
    Consumer<String> warnings) {
  private static final Path DEFAULT_PARENT = Path.of("results", "runs");
  private static final int MOST_THREADS = 4096;

  /** Refuses a number of threads that is out of range. */
  public static int threads(int threads, Place place) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw place.problem(
          threads + " is out of range", "Use a number from 1 to " + MOST_THREADS + ".");
    }
    return threads;
  }

  /**
   * The folder asked for. Else NAME, NAME-2 and so on: the first that is free, or the last in use.
   */
  Path folder(String suffix, boolean lastInUse) {
    if (out != null) {
      return out;
    }
    String name = ScenarioFile.stem(file) + suffix;
    Path previous = DEFAULT_PARENT.resolve(name);
    Path folder = previous;
    for (int number = 2; Files.exists(folder); number++) {
      previous = folder;
      folder = DEFAULT_PARENT.resolve(name + "-" + number);
    }
    return lastInUse ? previous : folder;
  }
}
