package io.itinera.cli;

import io.itinera.config.document.Inputs;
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
    return data != null ? data : Inputs.usualDataFolder();
  }
}
