package io.itinera.table;

import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the cells of a table's current row as text, numbers, counts and dates. {@link Table}
 * describes each.
 */
final class CellParser {
  private static final Set<String> MISSING =
      Set.of("", "NA", "N/A", "n/a", "na", "NaN", "nan", "null", "NULL", "None", "#N/A", ":");

  private static final Pattern CENSORED =
      Pattern.compile("(?:<(=)?|(\u2264)|(\\d{1,9}) to) ?(\\d{1,9})");

  private static final Pattern DATE_LIKE =
      Pattern.compile("(?i)(19|20)\\d\\d[-_/. WMQ\\d]*|\\d\\d?[-/.]\\d\\d?[-/.]\\d+");

  private final Columns columns;
  private final Rows rows;
  private final TableOptions options;
  private final Consumer<Predicate<List<String>>> survey;
  private final Map<Integer, Dates> dates = new HashMap<>();
  private final DecimalMarks numbers;
  private final IntFunction<Place> places = this::place;
  private List<String> row = List.of();

  /** {@code survey} goes through the whole table, for as long as a test agrees. */
  CellParser(
      Columns columns, Rows rows, TableOptions options, Consumer<Predicate<List<String>>> survey) {
    this.columns = columns;
    this.rows = rows;
    this.options = options;
    this.survey = survey;
    numbers = new DecimalMarks(columns.written().size(), options.decimal(), survey);
  }

  void moveTo(List<String> cells) {
    row = cells;
  }

  BitSet numericColumns() {
    List<String> names = columns.names();
    BitSet numeric = new BitSet();
    BitSet textual = new BitSet();
    int[] seen = {0};
    survey.accept(
        cells -> {
          for (int column = numeric.nextClearBit(0);
              column < names.size();
              column = numeric.nextClearBit(column + 1)) {
            String cell = columns.isWritten(column) ? columns.text(cells, column) : "0";
            (cell.equals(Rows.UNCALCULATED)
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

  String calculated(List<String> cells, int column) {
    String text = columns.text(cells, column);
    if (text.contains(Rows.UNCALCULATED)) {
      throw Rows.uncalculated(place(column));
    }
    return text;
  }

  String text(int column) {
    return calculated(row, column);
  }

  String peek(int column) {
    return columns.text(row, column);
  }

  boolean isMissing(int column) {
    if (columns.isWritten(column)) {
      return isMissing(text(column));
    }
    for (int part : columns.combined(column)) {
      if (isMissing(part)) {
        return true;
      }
    }
    return false;
  }

  private boolean isMissing(String cell) {
    return MISSING.contains(cell) || options.na().contains(cell);
  }

  double number(int column) {
    if (!columns.isWritten(column)) {
      double sum = 0;
      for (int part : columns.combined(column)) {
        sum += number(part);
      }
      return sum;
    }
    if (row.get(column).startsWith(Rows.MERGED)) {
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

  double plainNumber(int column) {
    int only =
        columns.isWritten(column)
            ? column
            : columns.combined(column).length == 1 ? columns.combined(column)[0] : -1;
    return only < 0 || (!options.na().isEmpty() && isMissing(only))
        ? Double.NaN
        : numbers.plain(row.get(only), only);
  }

  double smallNumber(int column) {
    double value = Numbers.parse(text(column).replace(',', '.'));
    return Double.isNaN(value) ? number(column) : value;
  }

  Count count(int column) {
    if (!columns.isWritten(column)) {
      return Arrays.stream(columns.combined(column))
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

  boolean isCensored(int column) {
    String text = text(column);
    return text.indexOf('<') >= 0 || text.indexOf('\u2264') >= 0 || text.contains(" to ");
  }

  LocalDate date(int column) {
    Dates known = dates.get(column);
    if (known == null) {
      known =
          new Dates(
              options,
              rows.epoch(),
              goOn -> survey.accept(cells -> goOn.test(columns.text(cells, column))));
      dates.put(column, known);
    }
    return known.parse(text(column), () -> place(column));
  }

  Place place(int column) {
    int first = columns.isWritten(column) ? column : columns.combined(column)[0];
    return rows.place()
        .withDetail(
            columns.written().get(first).isEmpty()
                ? "column " + (first + 1)
                : "column '" + columns.written().get(first) + "'");
  }

  boolean hasWeeks() {
    return dates.values().stream().anyMatch(Dates::hasWeeks);
  }

  Map<Integer, LocalDate> datedColumns() {
    List<String> names = columns.names();
    Dates header =
        new Dates(
            options, rows.epoch(), goOn -> names.stream().takeWhile(goOn).forEach(name -> {}));
    dates.put(-1, header);
    Map<Integer, LocalDate> dated = new TreeMap<>();
    List<String> doubtful = new ArrayList<>();
    for (int column = 0; column < columns.written().size(); column++) {
      if (header.isDate(names.get(column))) {
        dated.put(column, header.parse(names.get(column), () -> columns.place()));
      } else if (DATE_LIKE.matcher(names.get(column)).matches()) {
        doubtful.add(names.get(column));
      }
    }
    if (dated.isEmpty() && doubtful.size() > 1) {
      throw header.notADate(doubtful.get(0), columns.place());
    } else if (!dated.isEmpty() && !doubtful.isEmpty()) {
      options
          .warnings()
          .accept(
              columns.place(),
              "these columns are not dates, and are left out: "
                  + Spelling.list(doubtful)
                  + (hasWeeks() && options.weeks() == null
                      ? ". If weeks begin on Sunday, say weeks: mmwr."
                      : "."));
    }
    if (!dated.isEmpty()) {
      columns.requireDistinctNames();
    }
    return dated;
  }
}
