package io.itinera.studies;

import static java.util.Objects.requireNonNull;

import io.itinera.execute.Progress;
import io.itinera.problem.Place;
import io.itinera.table.CsvOutput;
import io.itinera.table.Table;
import io.itinera.table.TableOptions;
import io.itinera.table.file.TextFiles;
import io.itinera.table.format.FileRows;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * Reads a study's raw files, and writes its tidy tables, which are moved into place once all are
 * complete.
 */
final class StudyFiles implements AutoCloseable {
  static final String RAW = "raw";

  private final Path folder;
  private final Path staging;
  private final Progress progress;
  private final List<String> written = new ArrayList<>();

  /** The row that a table is at, by the names of its columns. */
  record Row(Table table) {
    String text(String column) {
      return table.text(table.require(column));
    }

    double number(String column) {
      return table.number(table.require(column));
    }

    LocalDate date(String column) {
      return table.date(table.require(column));
    }

    /** The sum of the columns whose names begin alike. */
    double sum(String prefix) {
      return IntStream.range(0, table.columns().size())
          .filter(column -> table.columns().get(column).startsWith(prefix))
          .mapToDouble(table::number)
          .sum();
    }
  }

  StudyFiles(Path folder, Progress progress) throws IOException {
    this.folder = folder;
    this.progress = progress;
    staging = Files.createTempDirectory(folder, ".preparing");
  }

  Progress progress() {
    return progress;
  }

  Path raw(String name) {
    return folder.resolve(RAW).resolve(name);
  }

  Path folder() {
    return folder;
  }

  /** The names of the CSV files in a raw folder, in order. */
  List<String> list(String subfolder) {
    return names(subfolder, file -> file.toString().endsWith(".csv"));
  }

  /** The names of the folders in a raw folder, in order. */
  List<String> folders(String subfolder) {
    return names(subfolder, Files::isDirectory);
  }

  private List<String> names(String subfolder, Predicate<Path> chosen) {
    try (Stream<Path> files = Files.list(raw(subfolder))) {
      return files.filter(chosen).map(file -> String.valueOf(file.getFileName())).sorted().toList();
    } catch (IOException e) {
      throw TextFiles.unreadable(raw(subfolder), e);
    }
  }

  void read(String name, Consumer<Row> each) {
    read(name, '.', each);
  }

  void read(String name, char decimal, Consumer<Row> each) {
    TableOptions options =
        new TableOptions(
            Map.of(),
            Map.of(),
            Map.of(),
            null,
            decimal,
            TableOptions.Layout.UNKNOWN,
            Place.of(raw(name)),
            (place, text) -> {});
    try (Table table = FileRows.open(raw(name), options)) {
      while (table.next()) {
        each.accept(new Row(table));
      }
    }
  }

  OutputStream create(String name) {
    try {
      Path file = staging.resolve(String.valueOf(written.size()));
      written.add(name);
      OutputStream out = new BufferedOutputStream(Files.newOutputStream(file));
      return name.endsWith(".gz") ? new GZIPOutputStream(out) : out;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  CsvOutput csv(String name, String... header) {
    CsvOutput csv = new CsvOutput(create(name));
    Arrays.stream(header).forEach(csv::text);
    if (header.length > 0) {
      csv.endRow();
    }
    return csv;
  }

  Study.Outcome deliver(boolean force) throws IOException {
    Study.Outcome outcome = new Study.Outcome(new ArrayList<>(), new ArrayList<>());
    for (int k = 0; k < written.size(); k++) {
      Path made = staging.resolve(String.valueOf(k));
      Path file = folder.resolve(written.get(k));
      if (!force && Files.exists(file) && Files.mismatch(made, file) >= 0) {
        outcome.kept().add(file);
      } else {
        Files.createDirectories(requireNonNull(file.getParent()));
        outcome.ready().add(Files.move(made, file, StandardCopyOption.ATOMIC_MOVE));
      }
    }
    return outcome;
  }

  @Override
  public void close() throws IOException {
    for (int k = 0; k < written.size(); k++) {
      Files.deleteIfExists(staging.resolve(String.valueOf(k)));
    }
    Files.delete(staging);
  }
}
