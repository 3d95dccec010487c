package io.itinera.table.format;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import io.itinera.table.Rows;
import io.itinera.table.Table;
import io.itinera.table.TableOptions;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table in a file: its header, found below any title, and the rows under that. */
public final class FileRows implements Rows {
  private static final int SEARCHED = 30;

  /** Of the names that tables of ours have, those that a title would not be. */
  private static final Set<String> USUAL =
      Set.of("id", "population", "date", "region", "origin", "destination", "trips");

  private record Line(long number, List<String> cells) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isBlank()).count();
    }
  }

  private final Path file;
  private final Records records;
  private final Deque<Line> waiting = new ArrayDeque<>();
  private final List<String> header;
  private long line;

  private FileRows(Path file, TableOptions options) {
    this.file = file;
    records = Records.open(file, options);
    try {
      header = findHeader(options);
    } catch (BadInputException e) {
      records.close();
      throw e;
    }
  }

  public static Table open(Path file, TableOptions options) {
    return Table.of(() -> new FileRows(file, options), options);
  }

  private List<String> findHeader(TableOptions options) {
    if (records.hasNames()) {
      if (!options.layout().equals(TableOptions.Layout.UNKNOWN)) {
        throw options
            .place()
            .problem(
                "a Parquet file states its own layout",
                "Remove 'encoding', 'separator', 'sheet', 'header' and 'skip'.");
      }
      return requireNonNull(records.next());
    }
    for (List<String> cells = records.next();
        cells != null;
        cells = waiting.size() < SEARCHED ? records.next() : null) {
      if (records.line() > options.layout().skip()
          && !(waiting.isEmpty() && cells.get(0).startsWith("sep="))) {
        waiting.add(new Line(records.line(), cells));
      }
    }
    if (waiting.isEmpty()) {
      throw Place.of(file).problem("the file is empty", "Give it a header line and rows.");
    }
    line = waiting.getFirst().number();
    if (!hasHeader(options)) {
      return IntStream.rangeClosed(
              1, waiting.stream().mapToInt(one -> one.cells().size()).max().orElseThrow())
          .mapToObj(Integer::toString)
          .toList();
    }
    Line best = options.layout().skip() > 0 ? waiting.getFirst() : likeliest(options);
    int above = 0;
    while (!waiting.removeFirst().equals(best)) {
      above++;
    }
    line = best.number();
    if (above > 0) {
      options
          .warnings()
          .accept(
              place(),
              "this is taken as the header, and the "
                  + (above == 1 ? "line" : above + " lines")
                  + " above it as a title. 'skip' says where the table begins.");
    }
    List<String> names = new ArrayList<>(best.cells());
    if (names.contains(Rows.UNCALCULATED)) {
      throw Rows.uncalculated(place());
    }
    while (names.get(names.size() - 1).isBlank()) {
      names.remove(names.size() - 1);
    }
    return names;
  }

  /** Columns that are chosen by position have no header if a number is at the top of one. */
  private boolean hasHeader(TableOptions options) {
    Boolean stated = options.layout().header();
    List<String> first = waiting.getFirst().cells();
    List<String> chosen = options.columns().values().stream().flatMap(List::stream).toList();
    return stated != null
        ? stated
        : chosen.isEmpty()
            || !chosen.stream().allMatch(name -> Table.position(name, first.size()) >= 0)
            || chosen.stream()
                .allMatch(
                    name ->
                        Double.isNaN(
                            Numbers.parse(first.get(Table.position(name, first.size())).strip())));
  }

  /**
   * The first line with the most names that are looked for or, with none, that is as wide as the
   * rows.
   */
  private Line likeliest(TableOptions options) {
    Set<String> wanted =
        Stream.concat(
                USUAL.stream(),
                options.columns().values().stream()
                    .flatMap(List::stream)
                    .filter(name -> Table.position(name, Integer.MAX_VALUE) < 0))
            .map(Table::fold)
            .collect(Collectors.toSet());
    long widest = waiting.stream().mapToLong(Line::filled).max().orElseThrow();
    ToLongFunction<Line> score =
        one ->
            2 * one.filled() <= widest && one.filled() < 3
                ? -1
                : one.cells().stream().map(Table::fold).filter(wanted::contains).distinct().count();
    return Collections.max(
        waiting, Comparator.comparingLong(score).thenComparingLong(one -> -one.number()));
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public @Nullable List<String> next() {
    boolean kept = !waiting.isEmpty();
    List<String> cells = kept ? waiting.getFirst().cells() : records.next();
    line = kept ? waiting.removeFirst().number() : records.line();
    if (cells == null || cells.size() == header.size()) {
      return cells;
    }
    if (cells.size() < header.size()
        ? !records.isSheet()
        : !cells.subList(header.size(), cells.size()).stream().allMatch(String::isBlank)) {
      throw place()
          .problem(
              "the row has " + cells.size() + " cells and the header has " + header.size(),
              "Give every row one cell per column, put quotes round a cell that holds the"
                  + " separator, and remove any notes under the table.");
    }
    return cells.size() > header.size()
        ? cells.subList(0, header.size())
        : Stream.concat(cells.stream(), Stream.generate(() -> "")).limit(header.size()).toList();
  }

  @Override
  public Place place() {
    return new Place(file.toString(), line, "");
  }

  @Override
  public LocalDate epoch() {
    return records.epoch();
  }

  @Override
  public void close() {
    records.close();
  }
}
