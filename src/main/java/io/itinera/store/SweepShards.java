package io.itinera.store;

import io.itinera.BadInputException;
import io.itinera.config.experiment.SweepFile;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.experiment.sweep.Sweep;
import io.itinera.problem.Place;
import io.itinera.table.CsvOutput;
import io.itinera.table.Numbers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rows of a sweep on disk: a {@link GrowingFile} of CSV for each shard. */
public final class SweepShards {
  private static final Pattern NAME = Pattern.compile("\\d{1,6}-of-(\\d{1,6})\\.json");
  private static final long FLUSH_NANOS = 500_000_000;

  private final Path folder;
  private final Sweep sweep;
  private final Fingerprint fingerprint;

  public SweepShards(Path results, SweepFile file, Map<String, String> hashes) {
    folder = results.resolve("shards");
    sweep = file.sweep();
    fingerprint =
        new Fingerprint(
            hashes, Map.of("sweep", file.resolved(), "scenario", file.scenario().resolved()));
  }

  private Path file(Sweep.Shard shard, String ending) {
    return folder.resolve(shard.index() + "-of-" + shard.count() + ending);
  }

  /** An input keeps its name unless an output has it. */
  private List<String> header() {
    List<String> outputs = sweep.outputs();
    return Stream.of(
            Stream.of("point", "replicate"),
            sweep.axes().stream()
                .map(
                    axis ->
                        outputs.contains(axis.name())
                                || List.of("point", "replicate").contains(axis.name())
                            ? "parameters." + axis.name()
                            : axis.name()),
            outputs.stream())
        .flatMap(names -> names)
        .toList();
  }

  /** Runs what a shard still lacks, and returns how many rows it had already. */
  public long complete(
      Sweep.Shard shard, boolean resume, boolean force, Executor executor, Progress progress) {
    try (GrowingFile rows =
        new GrowingFile(
            file(shard, ".csv"),
            file(shard, ".json"),
            fingerprint,
            resume,
            force,
            "sweep",
            "rows")) {
      long lines =
          rows.keep(
              (index, line) ->
                  index == 0 || (index <= shard.rows(sweep) && isRow(line, shard, index - 1)));
      append(shard, lines, rows.channel(), executor, progress);
      return Math.max(0, lines - 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean isRow(String line, Sweep.Shard shard, long row) {
    return line.startsWith(shard.point(sweep, row) + "," + (row % sweep.replicates() + 1) + ",");
  }

  private void append(
      Sweep.Shard shard, long lines, FileChannel channel, Executor executor, Progress progress)
      throws IOException {
    CsvOutput csv = new CsvOutput(Channels.newOutputStream(channel));
    if (lines == 0) {
      header().forEach(csv::text);
      csv.endRow();
    }
    AtomicLong done = new AtomicLong(Math.max(0, lines - 1));
    AtomicLong flushed = new AtomicLong(System.nanoTime() - FLUSH_NANOS);
    progress.begin("Sweeping", shard.rows(sweep));
    progress.reach(done.get());
    try {
      sweep.run(
          shard,
          done.get(),
          executor,
          row -> {
            csv.number(row.point()).number(row.replicate());
            row.inputs().forEach(csv::text);
            Arrays.stream(row.outputs()).forEach(csv::number);
            csv.endRow();
            progress.reach(done.incrementAndGet());
            if (System.nanoTime() - flushed.get() >= FLUSH_NANOS) {
              csv.flush();
              flushed.set(System.nanoTime());
            }
          });
    } finally {
      csv.flush();
    }
    channel.force(true);
  }

  /** How many shards the rows in the folder were split into. */
  public int count() {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      List<Integer> counts =
          files
              .map(file -> NAME.matcher(String.valueOf(file.getFileName())))
              .filter(Matcher::matches)
              .map(name -> Integer.valueOf(name.group(1)))
              .distinct()
              .toList();
      if (counts.size() != 1) {
        throw Place.of(folder)
            .problem(
                counts.isEmpty()
                    ? "there are no shards here"
                    : "there are shards of different splits here",
                "Give every --shard i/n one n and this --out, or copy their 'shards' folders"
                    + " together.");
      }
      return counts.get(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Joins all the shards' rows in order, and returns each output's mean over replicates at each
   * point.
   */
  public double[][] merge(int count, Path merged) {
    int outputs = sweep.outputs().size();
    double[][] means = new double[outputs][sweep.design().size()];
    List<BufferedReader> readers = new ArrayList<>();
    try (Writer out = Files.newBufferedWriter(merged)) {
      for (int index = 1; index <= count; index++) {
        Sweep.Shard shard = new Sweep.Shard(index, count);
        if (!Files.exists(file(shard, ".json")) || !Files.exists(file(shard, ".csv"))) {
          throw unfinished(shard);
        }
        fingerprint.readUnchanged(file(shard, ".json"));
        readers.add(Files.newBufferedReader(file(shard, ".csv")));
        String header = wholeLine(readers.get(index - 1), shard);
        out.write(index == 1 ? header : "");
      }
      for (int point = 0; point < means[0].length; point++) {
        Sweep.Shard shard = new Sweep.Shard(point % count + 1, count);
        for (int replicate = 0; replicate < sweep.replicates(); replicate++) {
          String line = wholeLine(readers.get(point % count), shard);
          String[] cells = line.strip().split(",", -1);
          if (!isRow(line, shard, (long) (point / count) * sweep.replicates() + replicate)
              || cells.length < outputs) {
            throw unfinished(shard);
          }
          for (int output = 0; output < outputs; output++) {
            means[output][point] +=
                Numbers.parse(cells[cells.length - outputs + output]) / sweep.replicates();
          }
          out.write(line);
        }
      }
      for (BufferedReader reader : readers) {
        reader.close();
      }
      return means;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String wholeLine(BufferedReader reader, Sweep.Shard shard) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = reader.read(); next >= 0; next = reader.read()) {
      line.append((char) next);
      if (next == '\n') {
        return line.toString();
      }
    }
    throw unfinished(shard);
  }

  private BadInputException unfinished(Sweep.Shard shard) {
    return Place.of(file(shard, ".csv"))
        .problem(
            "this shard is missing or unfinished",
            "Run it with --shard " + shard.index() + "/" + shard.count() + " --resume.");
  }
}
