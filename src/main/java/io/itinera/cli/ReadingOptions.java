package io.itinera.cli;

import io.itinera.command.Request;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Overrides;
import io.itinera.problem.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that reads a scenario or a fit. */
final class ReadingOptions {

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Change a parameter (beta=0.4) or a key (mobility.away=0.5). May be repeated.")
  private List<String> assignments = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Any 64-bit whole number.")
  private @Nullable String seed;

  @Option(names = "--replicates", paramLabel = "N", description = "How many runs to summarise.")
  private @Nullable String replicates;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      completionCandidates = Candidates.Engines.class,
      description = "fast, plain or mean-field.")
  private @Nullable String engine;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: all cores. Results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private DataOption data = new DataOption();

  Inputs inputs() {
    return new Inputs(data.folder());
  }

  Overrides overrides() {
    Overrides overrides = Overrides.NONE;
    for (String assignment : assignments) {
      overrides = overrides.set(assignment);
    }
    return overrides.option("seed", seed).option("replicates", replicates).option("engine", engine);
  }

  int threads() {
    return Request.threads(threads, Place.of("--threads"));
  }
}
