package io.itinera.store;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.config.experiment.OptimisationFile;
import io.itinera.experiment.goal.Goal;
import io.itinera.experiment.optimise.RunLog;
import io.itinera.problem.Place;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The runs of an optimisation's search on disk: a file that only grows, with a line of JSON for
 * each, and its fingerprint. A kill can cost only the line being written.
 */
public final class SearchLog implements RunLog, AutoCloseable {
  private record Run(List<String> policy, int realisation) {}

  private record Line(List<String> policy, int realisation, double[] score) {}

  private static final ObjectMapper MAPPER = new ObjectMapper();

  private final Map<Run, double[]> earlier = new HashMap<>();
  private final RandomAccessFile lines;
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
    boolean goOn =
        fingerprint.resumes(record, table, resume, force, "an earlier search left these runs");
    try {
      Files.createDirectories(results.resolve("search"));
      // The record comes first, so that runs are never there without one.
      if (!Files.exists(record)) {
        fingerprint.write(record, Map.of());
      }
      lines = new RandomAccessFile(table.toFile(), "rw");
      if (lines.getChannel().tryLock() == null) {
        lines.close();
        throw Place.of(table)
            .problem("another process is writing these runs", "Wait for it, or stop it.");
      }
      long length = goOn ? readWholeLines(goal.figureColumn(goal.figures().size())) : 0;
      lines.setLength(length);
      lines.seek(length);
      fingerprint.write(record, Map.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads up to the first line that is cut or damaged, and returns the bytes before it. */
  private long readWholeLines(int width) throws IOException {
    InputStream in = new BufferedInputStream(Channels.newInputStream(lines.getChannel()));
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    long length = 0;
    for (int next = in.read(); next > 0; next = in.read()) {
      text.write(next);
      if (next == '\n') {
        Line line = parse(text.toByteArray());
        if (line == null || line.score() == null || line.score().length != width) {
          break;
        }
        earlier.put(new Run(line.policy(), line.realisation()), line.score());
        length += text.size();
        text.reset();
      }
    }
    return length;
  }

  private static @Nullable Line parse(byte[] text) {
    try {
      return MAPPER.readValue(text, Line.class);
    } catch (IOException e) {
      return null;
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
      lines.write(
          (MAPPER.writeValueAsString(new Line(policy, realisation, score)) + "\n")
              .getBytes(StandardCharsets.UTF_8));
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
