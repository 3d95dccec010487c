package io.itinera;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Overrides;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.execute.ThreadExecutor;
import io.itinera.experiment.Draw;
import io.itinera.experiment.Replicates;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Scenarios and files for tests. All their numbers are made up. */
public final class Fixtures {
  public static final String HEAD = "format: 1\nstart: 2021-01-04\n";
  public static final Executor CORES = new ThreadExecutor(2);

  private Fixtures() {}

  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads YAML that lacks only the format and the start, a Monday. */
  public static Scenario scenario(String yaml, String... assignments) {
    try {
      Path file = Files.createTempFile("scenario", ".yaml");
      try {
        return read(write(file, HEAD + yaml), assignments).scenario();
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static ScenarioFile read(Path file, String... assignments) {
    return ScenarioFile.read(file, overrides(assignments), inputs());
  }

  public static Inputs inputs() {
    return new Inputs(Path.of("..", "shared", "data"));
  }

  public static Overrides overrides(String... assignments) {
    Overrides overrides = Overrides.NONE;
    for (String assignment : assignments) {
      overrides = overrides.set(assignment);
    }
    return overrides;
  }

  public static Ensemble run(Scenario scenario, Engine engine, int replicates) {
    return Replicates.run(
            scenario,
            engine,
            Draw.replicates(
                20211 + engine.label().length(), engine.hasChance(scenario) ? replicates : 1),
            CORES,
            Progress.SILENT,
            null)
        .ensemble();
  }

  public static Trajectory solve(Scenario scenario) {
    return Engine.MEAN_FIELD.run(scenario.model(), 0);
  }

  /** The rows of a CSV file that has no quoted cells. */
  public static List<Map<String, String>> rows(Path file) {
    try {
      List<String> lines = Files.readAllLines(file);
      String[] header = lines.get(0).split(",", -1);
      return lines.stream()
          .skip(1)
          .map(line -> line.split(",", -1))
          .map(
              cells ->
                  IntStream.range(0, header.length)
                      .boxed()
                      .collect(Collectors.toMap(i -> header[i], i -> cells[i])))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
