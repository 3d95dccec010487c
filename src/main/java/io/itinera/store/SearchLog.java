package io.itinera.store;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.config.experiment.OptimisationFile;
import io.itinera.experiment.goal.Goal;
import io.itinera.experiment.optimise.RunLog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The runs of an optimisation's search on disk: a {@link GrowingFile} with a line of JSON for each.
 */
public final class SearchLog implements RunLog, AutoCloseable {
  private record Run(List<String> policy, int realisation) {}

  private record Line(List<String> policy, int realisation, double[] score) {}

  private static final ObjectMapper MAPPER = new ObjectMapper();

  private final Map<Run, double[]> earlier = new HashMap<>();
  private final GrowingFile lines;
  private long resumed;

  /** {@code replayed} says whether a posterior's fitted runs keep their luck. */
  public SearchLog(
      Path results,
      OptimisationFile file,
      Map<String, String> hashes,
      boolean replayed,
      boolean resume,
      boolean force) {
    Path record = results.resolve("search").resolve("inputs.json");
    Path table = record.resolveSibling("runs.jsonl");
    Goal goal = file.optimisation().goal();
    Fingerprint fingerprint =
        new Fingerprint(
            hashes,
            Map.of(
                "optimisation", file.resolved(),
                "scenario", file.scenario().resolved(),
                "search",
                    new TreeMap<>(
                        Map.of(
                            "figures",
                            goal.figures(),
                            "replay",
                            replayed,
                            "posteriorDraws",
                            file.fitted() ? file.optimisation().allocation().depth() : 0))));
    int width = goal.figureColumn(goal.figures().size());
    try {
      lines = new GrowingFile(table, record, fingerprint, resume, force, "search", "runs");
      lines.keep((index, text) -> remember(text, width));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns false if the line is damaged. */
  private boolean remember(String text, int width) {
    try {
      Line line = MAPPER.readValue(text, Line.class);
      if (line == null || line.score() == null || line.score().length != width) {
        return false;
      }
      earlier.put(new Run(line.policy(), line.realisation()), line.score());
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public double @Nullable [] find(List<String> policy, int realisation) {
    double[] score = earlier.remove(new Run(policy, realisation));
    resumed += score == null ? 0 : 1;
    return score;
  }

  @Override
  public void add(List<String> policy, int realisation, double[] score) {
    try {
      lines.append(MAPPER.writeValueAsString(new Line(policy, realisation, score)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** How many runs did not have to be made again. */
  public long resumed() {
    return resumed;
  }

  @Override
  public void close() {
    try {
      lines.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
