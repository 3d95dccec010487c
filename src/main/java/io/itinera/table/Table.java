package io.itinera.table;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A cursor over the rows of a table, with columns renamed, rows filtered and cells typed. */
public final class Table implements AutoCloseable {

  private record Filter(int column, Set<String> values, boolean kept) {}

  private final Supplier<Rows> source;
  private final TableOptions options;
  private final Rows rows;
  private final Columns columns;
  private final CellParser parser;
  private final List<Filter> filters = new ArrayList<>();

  private @Nullable Duplicates duplicates;
  private @Nullable Place firstRepeat;
  private long repeats;
  private long rowsRead;

  private boolean filteredOut;
  private boolean kept;

  private Table(Supplier<Rows> source, Rows rows, TableOptions options) {
    this.source = source;
    this.rows = rows;
    this.options = options;
    columns = new Columns(rows, options);
    options
        .where()
        .forEach((name, values) -> filters.add(new Filter(columns.anyColumn(name), values, true)));
    options
        .except()
        .forEach((name, values) -> filters.add(new Filter(columns.anyColumn(name), values, false)));
    parser = new CellParser(columns, rows, options, this::survey);
  }

  /** For a reader that takes every column by its name. */
  public void requireDistinctNames() {
    columns.requireDistinctNames();
  }

  /** {@code source} opens the rows, and may be asked to again for a look ahead. */
  public static Table of(Supplier<Rows> source, TableOptions options) {
    Rows rows = source.get();
    try {
      return new Table(source, rows, options);
    } catch (BadInputException e) {
      rows.close();
      throw e;
    }
  }

  /**
   * Without the spaces round it, with accents composed, and without our own guard against formulas.
   */
  public static String clean(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) >= 0x80) {
        return unguarded(
            Normalizer.normalize(cell, Normalizer.Form.NFC)
                .replace('\u00a0', ' ')
                .replace("\u200b", "")
                .replace("\ufeff", "")
                .replace(Rows.MERGED, "")
                .strip());
      }
    }
    return unguarded(cell.strip());
  }

  private static String unguarded(String text) {
    return text.length() > 1 && text.charAt(0) == '\'' && "=+-@".indexOf(text.charAt(1)) >= 0
        ? text.substring(1)
        : text;
  }

  /** A name as it is compared, whatever its case. */
  public static String fold(String name) {
    return clean(name).toLowerCase(Locale.ROOT);
  }

  /** The index that a position such as "2" stands for, or -1. */
  public static int position(String name, int columns) {
    return name.matches("[1-9]\\d{0,2}") && Integer.parseInt(name) <= columns
        ? Integer.parseInt(name) - 1
        : -1;
  }

  /** The names of the columns after renaming. A column without a name has the empty one. */
  public List<String> columns() {
    return columns.names();
  }

  /** The columns of the file that a column is made of: itself, unless 'columns' names it. */
  public int[] parts(int column) {
    return columns.parts(column);
  }

  /** The file's own names for its columns. */
  public List<String> header() {
    return columns.written();
  }

  /** A column's name in the file, or its position if it has none or shares it. */
  public String label(int column) {
    return columns.label(column);
  }

  /** Whether 'where' lists the values to keep of a column of the file. */
  public boolean isChosenFrom(int column) {
    return filters.stream()
        .anyMatch(
            filter ->
                filter.kept()
                    && Arrays.stream(parts(filter.column())).anyMatch(part -> part == column));
  }

  /** How many rows have passed the filters so far. */
  public long rowsRead() {
    return rowsRead;
  }

  /** The index of a column, whatever the case of its name, or -1. */
  public int find(String name) {
    return columns.find(name);
  }

  public int require(String name) {
    return columns.require(name);
  }

  /**
   * Has the end of the table warn of rows that repeat earlier ones, since they are about to be
   * summed.
   */
  public Table watchingForDuplicates() {
    duplicates = new Duplicates();
    return this;
  }

  /** Has a table without rows end like any other, and not be refused. */
  public Table mayBeEmpty() {
    kept = true;
    return this;
  }

  /** Moves to the next row that passes the filters. */
  public boolean next() {
    for (List<String> cells = rows.next(); cells != null; cells = rows.next()) {
      if (passesFilters(cells)) {
        parser.moveTo(cells);
        rowsRead++;
        kept = true;
        if (duplicates != null && duplicates.repeats(cells) && repeats++ == 0) {
          firstRepeat = rows.place();
        }
        return true;
      }
      filteredOut = true;
    }
    if (!kept) {
      throw filteredOut
          ? headerPlace()
              .problem(
                  "no row passes 'where' and 'except'",
                  "Write their values exactly as the table has them.")
          : headerPlace()
              .problem("the table has a header and no rows", "Add rows, or get a fresh copy.");
    }
    if (options.weeks() != null && rowsRead > 0 && !hasWeeks()) {
      throw options
          .place()
          .problem(
              "'weeks' says how weeks are numbered, and no date in "
                  + headerPlace().source()
                  + " is a week's number",
              "Remove it. For weeks that are given by a date, say period: week, and dated: first or"
                  + " last.");
    }
    if (firstRepeat != null) {
      options
          .warnings()
          .accept(
              firstRepeat,
              "this row is an exact duplicate of an earlier one"
                  + (repeats > 1 ? ", as are " + (repeats - 1) + " more" : "")
                  + ". Each is counted; remove them if they are slips.");
    }
    return false;
  }

  private boolean passesFilters(List<String> cells) {
    for (Filter filter : filters) {
      if (filter.values().contains(parser.calculated(cells, filter.column())) != filter.kept()) {
        return false;
      }
    }
    return true;
  }

  /** Goes through the whole table apart from the cursor, for as long as a test agrees. */
  private void survey(Predicate<List<String>> goOn) {
    try (Rows again = source.get()) {
      List<String> cells = again.next();
      while (cells != null && goOn.test(cells)) {
        cells = again.next();
      }
    }
  }

  /** The columns that have a number or a censored count near the top, or nothing at all there. */
  public BitSet numericColumns() {
    return parser.numericColumns();
  }

  public String text(int column) {
    return parser.text(column);
  }

  /** A cell that is only compared with others, and so is never refused. */
  public String peek(int column) {
    return parser.peek(column);
  }

  /** Whether a cell of numbers or dates says that there is no value. Ids never go through this. */
  public boolean isMissing(int column) {
    return parser.isMissing(column);
  }

  public double number(int column) {
    return parser.number(column);
  }

  /**
   * The quick way for the usual cell: NaN unless it is digits with at most a point that is no
   * doubt.
   */
  public double plainNumber(int column) {
    return parser.plainNumber(column);
  }

  /**
   * A number too small to have thousands, such as a latitude, whose one mark is the decimal one.
   */
  public double smallNumber(int column) {
    return parser.smallNumber(column);
  }

  /** {@code <5} is 1 to 4, since publishers who hide small counts give zeros or leave them out. */
  public Count count(int column) {
    return parser.count(column);
  }

  public boolean isCensored(int column) {
    return parser.isCensored(column);
  }

  public LocalDate date(int column) {
    return parser.date(column);
  }

  /** Whether any date that has been read was written as a numbered week. */
  public boolean hasWeeks() {
    return parser.hasWeeks();
  }

  /** The columns whose names are dates. */
  public Map<Integer, LocalDate> datedColumns() {
    return parser.datedColumns();
  }

  public Place headerPlace() {
    return columns.place();
  }

  public Place place(int column) {
    return parser.place(column);
  }

  @Override
  public void close() {
    rows.close();
  }
}
