package io.itinera.table;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A cursor over the rows of a table, with columns renamed, rows filtered and cells typed. */
public final class Table implements AutoCloseable {
  private static final Set<String> MISSING =
      Set.of("", "NA", "N/A", "n/a", "na", "NaN", "nan", "null", "NULL", "None", "#N/A", ":");
  private static final Pattern CENSORED =
      Pattern.compile("(?:<(=)?|(\u2264)|(\\d{1,9}) to) ?(\\d{1,9})");

  private static final Pattern DATE_LIKE =
      Pattern.compile("(?i)(19|20)\\d\\d[-_/. WMQ\\d]*|\\d\\d?[-/.]\\d\\d?[-/.]\\d+");

  private record Filter(int column, Set<String> values, boolean kept) {}

  private final Supplier<Rows> source;
  private final TableOptions options;
  private final Rows rows;
  private final Place headerPlace;
  private final List<String> written;
  private final List<String> names;

  /** For each column after the written ones, those that it is made of. */
  private final List<int[]> combined = new ArrayList<>();

  private final Map<Integer, List<Integer>> digits = new HashMap<>();
  private final List<Filter> filters = new ArrayList<>();
  private final Map<Integer, Dates> dates = new HashMap<>();
  private final DecimalMarks numbers;
  private final IntFunction<Place> places = this::place;
  private @Nullable Duplicates duplicates;
  private @Nullable Place firstRepeat;
  private long repeats;
  private long rowsRead;
  private List<String> row = List.of();
  private boolean filteredOut;
  private boolean kept;

  private Table(Supplier<Rows> source, Rows rows, TableOptions options) {
    this.source = source;
    this.rows = rows;
    this.options = options;
    headerPlace = rows.place();
    written = rows.header().stream().map(Table::clean).toList();
    names = new ArrayList<>(written);
    // Names may repeat where columns are chosen by position.
    if (options.columns().values().stream()
        .flatMap(List::stream)
        .allMatch(name -> position(name, written.size()) < 0)) {
      requireDistinctNames();
    }
    // A column that already has one of our names gives way to the one chosen for that name.
    Set<String> ours =
        options.columns().keySet().stream().map(Table::fold).collect(Collectors.toSet());
    names.replaceAll(name -> ours.contains(fold(name)) ? "" : name);
    options
        .columns()
        .forEach(
            (name, theirs) -> {
              int[] parts = theirs.stream().mapToInt(this::writtenColumn).toArray();
              Arrays.stream(parts).forEach(part -> names.set(part, ""));
              combined.add(parts);
              names.add(name);
            });
    options.digits().forEach(this::pad);
    options
        .where()
        .forEach((name, values) -> filters.add(new Filter(anyColumn(name), values, true)));
    options
        .except()
        .forEach((name, values) -> filters.add(new Filter(anyColumn(name), values, false)));
    numbers = new DecimalMarks(written.size(), options.decimal(), this::survey);
  }

  private void pad(String name, List<Integer> widths) {
    int column = anyColumn(name);
    if (parts(column).length != widths.size()) {
      throw options
          .place()
          .problem(
              "'digits' has "
                  + widths.size()
                  + " numbers for '"
                  + name
                  + "', which is made of "
                  + parts(column).length
                  + " columns",
              "Give one for each, as in columns: {region: [state, county]}, digits: {region: [2,"
                  + " 3]}.");
    }
    digits.put(column, widths);
  }

  /** For a reader that takes every column by its name. */
  public void requireDistinctNames() {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!name.isEmpty() && !seen.add(name)) {
        throw namedTwice(name);
      }
    }
  }

  private BadInputException namedTwice(String name) {
    return headerPlace.problem(
        "two columns are named '" + name + "'",
        "Rename or remove one, or choose columns by position. If this line is not a header, say"
            + " header: false.");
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

  public static Table open(Path file, TableOptions options) {
    return of(() -> new FileRows(file, options), options);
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
                .replace(SheetRecords.MERGED, "")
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

  static String fold(String name) {
    return clean(name).toLowerCase(Locale.ROOT);
  }

  /** The index that a position such as "2" stands for, or -1. */
  static int position(String name, int columns) {
    return name.matches("[1-9]\\d{0,2}") && Integer.parseInt(name) <= columns
        ? Integer.parseInt(name) - 1
        : -1;
  }

  private int writtenColumn(String name) {
    int column = indexOf(name, written);
    column = column >= 0 ? column : position(name, written.size());
    if (column < 0) {
      throw options
          .place()
          .problem(
              headerPlace.source() + " has no column '" + name + "'",
              Spelling.suggest(name, written));
    }
    return column;
  }

  private int anyColumn(String name) {
    return find(name) >= 0 ? find(name) : writtenColumn(name);
  }

  private int indexOf(String name, List<String> among) {
    int exact = among.indexOf(clean(name));
    if (!name.isEmpty() && exact != among.lastIndexOf(clean(name))) {
      throw namedTwice(name);
    }
    int[] alike =
        exact >= 0
            ? new int[] {exact}
            : IntStream.range(0, among.size())
                .filter(i -> among.get(i).equalsIgnoreCase(name))
                .toArray();
    if (alike.length > 1) {
      throw headerPlace.problem(
          "both '"
              + among.get(alike[0])
              + "' and '"
              + among.get(alike[1])
              + "' could be '"
              + name
              + "'",
          "Say which, with 'columns'.");
    }
    return alike.length == 0 ? -1 : alike[0];
  }

  /** The names of the columns after renaming. A column without a name has the empty one. */
  public List<String> columns() {
    return Collections.unmodifiableList(names);
  }

  /** The columns of the file that a column is made of: itself, unless 'columns' names it. */
  public int[] parts(int column) {
    return column < written.size()
        ? new int[] {column}
        : combined.get(column - written.size()).clone();
  }

  /** The file's own names for its columns. */
  public List<String> header() {
    return written;
  }

  /** A column's name in the file, or its position if it has none or shares it. */
  public String label(int column) {
    return Arrays.stream(parts(column))
        .mapToObj(
            part ->
                written.get(part).isEmpty() || Collections.frequency(written, written.get(part)) > 1
                    ? Integer.toString(part + 1)
                    : written.get(part))
        .collect(Collectors.joining(", "));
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
    return indexOf(name, names);
  }

  public int require(String name) {
    int column = find(name);
    if (column < 0) {
      boolean headless =
          !"1".equals(written.get(0))
              && written.stream().anyMatch(cell -> Numeral.of(cell).isNumber());
      throw headerPlace.problem(
          "there is no column '" + name + "' among " + Spelling.list(written),
          "Add it, or say which column it is with columns: {"
              + name
              + ": "
              + Spelling.nearest(name, written).orElse("ITS_NAME")
              + "}."
              + (headless
                  ? " If the file has no header, say header: false, and number its columns from 1."
                  : ""));
    }
    return column;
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
        row = cells;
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
          ? headerPlace.problem(
              "no row passes 'where' and 'except'",
              "Write their values exactly as the table has them.")
          : headerPlace.problem(
              "the table has a header and no rows", "Add rows, or get a fresh copy.");
    }
    if (options.weeks() != null && rowsRead > 0 && !hasWeeks()) {
      throw options
          .place()
          .problem(
              "'weeks' says how weeks are numbered, and no date in "
                  + headerPlace.source()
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
      if (filter.values().contains(calculated(cells, filter.column())) != filter.kept()) {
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
    BitSet numeric = new BitSet();
    BitSet textual = new BitSet();
    int[] seen = {0};
    survey(
        cells -> {
          for (int column = numeric.nextClearBit(0);
              column < names.size();
              column = numeric.nextClearBit(column + 1)) {
            String cell = column < written.size() ? text(cells, column) : "0";
            (cell.equals(SheetRecords.UNCALCULATED)
                        || Numeral.of(cell).isNumber()
                        || CENSORED.matcher(cell).matches()
                    ? numeric
                    : textual)
                .set(column, !isMissing(cell) || textual.get(column));
          }
          return ++seen[0] < 1000;
        });
    textual.flip(0, names.size());
    numeric.or(textual);
    return numeric;
  }

  private String text(List<String> cells, int column) {
    List<Integer> widths = digits.isEmpty() ? null : digits.get(column);
    if (widths != null) {
      int[] parts = parts(column);
      return IntStream.range(0, parts.length)
          .mapToObj(k -> padded(clean(cells.get(parts[k])), widths.get(k)))
          .collect(Collectors.joining());
    }
    if (column < written.size()) {
      return clean(cells.get(column));
    }
    int[] parts = combined.get(column - written.size());
    return parts.length == 1
        ? clean(cells.get(parts[0]))
        : Arrays.stream(parts)
            .mapToObj(part -> clean(cells.get(part)))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
  }

  private static String padded(String code, int width) {
    String bare = code.replaceFirst("^0+(?=\\d)", "");
    return bare.matches("\\d+") ? "0".repeat(Math.max(0, width - bare.length())) + bare : code;
  }

  private String calculated(List<String> cells, int column) {
    String text = text(cells, column);
    if (text.contains(SheetRecords.UNCALCULATED)) {
      throw SheetRecords.uncalculated(place(column));
    }
    return text;
  }

  public String text(int column) {
    return calculated(row, column);
  }

  /** A cell that is only compared with others, and so is never refused. */
  public String peek(int column) {
    return text(row, column);
  }

  /** Whether a cell of numbers or dates says that there is no value. Ids never go through this. */
  public boolean isMissing(int column) {
    if (column < written.size()) {
      return isMissing(text(column));
    }
    for (int part : combined.get(column - written.size())) {
      if (isMissing(part)) {
        return true;
      }
    }
    return false;
  }

  private boolean isMissing(String cell) {
    return MISSING.contains(cell) || options.na().contains(cell);
  }

  public double number(int column) {
    if (column >= written.size()) {
      double sum = 0;
      for (int part : combined.get(column - written.size())) {
        sum += number(part);
      }
      return sum;
    }
    if (row.get(column).startsWith(SheetRecords.MERGED)) {
      throw place(column)
          .problem(
              "the number is merged with the cell above, so it may be each row's or their sum",
              "Unmerge the cells, and give each row its own number.");
    }
    double value =
        options.na().contains(text(column))
            ? Double.NaN
            : numbers.parse(text(column), column, places);
    if (Double.isNaN(value)) {
      throw place(column)
          .problem(
              isMissing(column)
                  ? "the number is missing"
                  : "'" + text(column) + "' is not a number",
              "Write only the number there, or leave its row out with 'except'."
                  + (isMissing(column)
                      ? ""
                      : " If it marks a missing value, say na: ['" + text(column) + "']."));
    }
    return value;
  }

  /**
   * The quick way for the usual cell: NaN unless it is digits with at most a point that is no
   * doubt.
   */
  public double plainNumber(int column) {
    int only =
        column < written.size()
            ? column
            : combined.get(column - written.size()).length == 1
                ? combined.get(column - written.size())[0]
                : -1;
    return only < 0 || (!options.na().isEmpty() && isMissing(only))
        ? Double.NaN
        : numbers.plain(row.get(only), only);
  }

  /**
   * A number too small to have thousands, such as a latitude, whose one mark is the decimal one.
   */
  public double smallNumber(int column) {
    double value = Numbers.parse(text(column).replace(',', '.'));
    return Double.isNaN(value) ? number(column) : value;
  }

  /** {@code <5} is 1 to 4, since publishers who hide small counts give zeros or leave them out. */
  public Count count(int column) {
    if (column >= written.size()) {
      return Arrays.stream(combined.get(column - written.size()))
          .mapToObj(this::count)
          .reduce((a, b) -> new Count(a.low() + b.low(), a.high() + b.high()))
          .orElseThrow();
    }
    Matcher range = isCensored(column) ? CENSORED.matcher(text(column)) : null;
    if (range == null || !range.matches()) {
      double exact = number(column);
      return new Count(exact, exact);
    }
    double high =
        Math.max(
            0,
            Integer.parseInt(range.group(4))
                - (range.group().startsWith("<") && range.group(1) == null ? 1 : 0));
    return new Count(
        Math.min(high, range.group(3) == null ? 1 : Integer.parseInt(range.group(3))), high);
  }

  public boolean isCensored(int column) {
    String text = text(column);
    return text.indexOf('<') >= 0 || text.indexOf('\u2264') >= 0 || text.contains(" to ");
  }

  public LocalDate date(int column) {
    Dates known = dates.get(column);
    if (known == null) {
      known =
          new Dates(options, rows.epoch(), goOn -> survey(cells -> goOn.test(text(cells, column))));
      dates.put(column, known);
    }
    return known.parse(text(column), () -> place(column));
  }

  /** Whether any date that has been read was written as a numbered week. */
  public boolean hasWeeks() {
    return dates.values().stream().anyMatch(Dates::hasWeeks);
  }

  /** The columns whose names are dates. */
  public Map<Integer, LocalDate> datedColumns() {
    Dates header =
        new Dates(
            options, rows.epoch(), goOn -> names.stream().takeWhile(goOn).forEach(name -> {}));
    dates.put(-1, header);
    Map<Integer, LocalDate> dated = new TreeMap<>();
    List<String> doubtful = new ArrayList<>();
    for (int column = 0; column < written.size(); column++) {
      if (header.isDate(names.get(column))) {
        dated.put(column, header.parse(names.get(column), () -> headerPlace));
      } else if (DATE_LIKE.matcher(names.get(column)).matches()) {
        doubtful.add(names.get(column));
      }
    }
    if (dated.isEmpty() && doubtful.size() > 1) {
      throw header.notADate(doubtful.get(0), headerPlace);
    } else if (!dated.isEmpty() && !doubtful.isEmpty()) {
      options
          .warnings()
          .accept(
              headerPlace,
              "these columns are not dates, and are left out: "
                  + Spelling.list(doubtful)
                  + (hasWeeks() && options.weeks() == null
                      ? ". If weeks begin on Sunday, say weeks: mmwr."
                      : "."));
    }
    if (!dated.isEmpty()) {
      requireDistinctNames();
    }
    return dated;
  }

  public Place headerPlace() {
    return headerPlace;
  }

  public Place place(int column) {
    int first = column < written.size() ? column : combined.get(column - written.size())[0];
    return rows.place()
        .withDetail(
            written.get(first).isEmpty()
                ? "column " + (first + 1)
                : "column '" + written.get(first) + "'");
  }

  @Override
  public void close() {
    rows.close();
  }
}
