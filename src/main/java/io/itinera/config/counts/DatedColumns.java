package io.itinera.config.counts;

import io.itinera.config.document.Node;
import io.itinera.config.tables.AgeLabels;
import io.itinera.config.tables.RegionMatcher;
import io.itinera.config.tables.TableSource;
import io.itinera.problem.Spelling;
import io.itinera.table.Table;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each column of one file of a {@link DatedTable} holds. */
final class DatedColumns {
  /** Stands for the column of a line list's counts, which is 1 in every row. */
  static final int EACH_ROW = -1;

  /** The columns of dates and of regions, or -1. */
  final int date;

  final int region;

  /** Likewise, of each row's last day, and of the ages that rows are chosen by. */
  final int lastDate;

  final int age;

  /** For a table with a column for each date, or for each region, which that is. */
  final Map<Integer, LocalDate> dates;

  final Map<Integer, Integer> regions;

  /** The columns to read, with the names of their measures. */
  final Map<Integer, String> measures;

  /** Every measure, wanted or not. */
  final Set<String> offered = new LinkedHashSet<>();

  private final TableSource source;
  private final Node settings;
  private final boolean counts;

  DatedColumns(
      TableSource source,
      Table table,
      RegionMatcher matcher,
      @Nullable Collection<String> wanted,
      boolean counts,
      boolean datedByName) {
    this.source = source;
    this.counts = counts;
    settings = source.settings();
    date = table.find("date");
    region = table.find("region");
    lastDate = RowDating.isUneven(settings) ? table.find(DatedTable.LAST_DATE) : -1;
    age = settings.flag(AgeLabels.KEY) ? table.require("age") : -1;
    boolean lineList = settings.flag("lineList");
    dates = date >= 0 || lineList ? Map.of() : datedColumns(table);
    if (date < 0 && dates.isEmpty() && !datedByName) {
      table.require("date");
    }
    regions =
        region < 0
                && dates.isEmpty()
                && settings.has("measure")
                && !lineList
                && table.find(settings.get("measure").text()) < 0
            ? regionColumns(table, matcher)
            : Map.of();
    if (lineList) {
      if (!settings.has("measure") && (wanted == null || wanted.size() != 1)) {
        throw settings.problem(
            "the line list does not say what its rows are", "Name that, as in measure: cases.");
      }
      measures = wideColumns(Set.of(EACH_ROW), wanted);
    } else if (isWide()) {
      measures = wideColumns(dates.isEmpty() ? regions.keySet() : dates.keySet(), wanted);
    } else {
      measures = namedColumns(table, wanted);
      settings.find("measure").ifPresent(measure -> reviewMeasure(measure, table));
    }
  }

  private boolean isKey(int column) {
    return column == date || column == region || column == lastDate || column == age;
  }

  boolean isWide() {
    return !dates.isEmpty() || !regions.isEmpty();
  }

  private void reviewMeasure(Node measure, Table table) {
    if (table.find(measure.text()) < 0) {
      throw measure.problem(
          "'measure' names what a line list or a column for each date or region counts, and this"
              + " table has "
              + Spelling.list(table.header()),
          "If each row is one case, add lineList: true. Otherwise remove 'measure', and say"
              + " columns: {"
              + measure.text()
              + ": ITS_NAME}.");
    }
    source.inputs.warn(
        measure.place(), "'measure' has no effect, since the table has a column for each measure.");
  }

  private Map<Integer, LocalDate> datedColumns(Table table) {
    if (!settings.has("dayColumns")) {
      return table.datedColumns();
    }
    table.requireDistinctNames();
    Node days = settings.get("dayColumns").allow("prefix", "first", "last");
    Pattern numbered =
        Pattern.compile(
            Pattern.quote(days.get("prefix").text()) + "(\\d{1,5})", Pattern.CASE_INSENSITIVE);
    Map<Integer, LocalDate> dated = new TreeMap<>();
    for (int column = 0; column < table.columns().size(); column++) {
      Matcher name = numbered.matcher(table.columns().get(column));
      if (name.matches()) {
        dated.put(column, days.get("first").date().plusDays(Integer.parseInt(name.group(1)) - 1));
      }
    }
    days.find("last").ifPresent(last -> dated.values().removeIf(last.date()::isBefore));
    if (dated.isEmpty()) {
      throw days.problem(
          "no column is named like " + days.get("prefix").text() + "1",
          "Give the text that comes before each day's number.");
    }
    return dated;
  }

  private Map<Integer, Integer> regionColumns(Table table, RegionMatcher matcher) {
    table.requireDistinctNames();
    return IntStream.range(0, table.columns().size())
        .filter(column -> !isKey(column) && !table.columns().get(column).isEmpty())
        .boxed()
        .collect(
            Collectors.toMap(
                column -> column,
                column -> matcher.match(table.columns().get(column), table.headerPlace()),
                (one, other) -> one,
                TreeMap::new));
  }

  private Map<Integer, String> wideColumns(
      Set<Integer> columns, @Nullable Collection<String> wanted) {
    if (!settings.has("measure") && wanted != null && wanted.size() != 1) {
      throw settings.problem(
          "the table has a column for each date, and does not say what it counts",
          "Name that, as in measure: cases.");
    }
    String name =
        settings
            .find("measure")
            .map(Node::text)
            .orElse(wanted != null ? wanted.iterator().next() : counts ? "cases" : "value");
    if (!settings.has("measure") && wanted == null) {
      source.inputs.warn(
          settings.place(),
          "the table has a column for each date, and its values are called '"
              + name
              + "'; 'measure' names them.");
    }
    offered.add(name);
    return columns.stream()
        .filter(column -> wanted == null || wanted.contains(name))
        .collect(
            Collectors.toMap(column -> column, column -> name, (one, other) -> one, TreeMap::new));
  }

  private Map<Integer, String> namedColumns(Table table, @Nullable Collection<String> wanted) {
    List<String> names = table.columns();
    Map<Integer, String> columns = new TreeMap<>();
    IntStream.range(0, names.size())
        .filter(column -> !isKey(column) && !names.get(column).isEmpty())
        .forEach(column -> columns.put(column, names.get(column)));
    if (wanted == null) {
      table.requireDistinctNames();
      offered.addAll(columns.values());
      columns
          .keySet()
          .retainAll(table.numericColumns().stream().boxed().collect(Collectors.toSet()));
      return columns;
    }
    for (String name : wanted) {
      // A column of another case is taken only if it is not wanted as it is.
      columns.computeIfPresent(
          table.find(name), (column, written) -> wanted.contains(written) ? written : name);
    }
    offered.addAll(columns.values());
    columns.values().retainAll(wanted);
    return columns;
  }
}
