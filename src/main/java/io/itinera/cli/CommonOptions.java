package io.itinera.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that computes. */
final class CommonOptions extends ReadingOptions {
  private static final Path DEFAULT_PARENT = Path.of("results", "runs");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for the results (default: a new one under results/runs).")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace earlier results in that folder.")
  private boolean force;

  boolean force() {
    return force;
  }

  /**
   * The folder asked for. Else NAME, NAME-2 and so on: the first that is free, or the last in use.
   */
  Path folder(String name, boolean lastInUse) {
    if (out != null) {
      return out;
    }
    Path previous = DEFAULT_PARENT.resolve(name);
    Path folder = previous;
    for (int number = 2; Files.exists(folder); number++) {
      previous = folder;
      folder = DEFAULT_PARENT.resolve(name + "-" + number);
    }
    return lastInUse ? previous : folder;
  }
}
