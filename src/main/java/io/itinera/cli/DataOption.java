package io.itinera.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the data folder is. */
final class DataOption {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "What $${data} stands for (default: ITINERA_DATA, else data).")
  private @Nullable Path data;

  Path folder() {
    String variable = System.getenv("ITINERA_DATA");
    return data != null
        ? data
        : Path.of(variable == null || variable.isEmpty() ? "data" : variable);
  }
}
