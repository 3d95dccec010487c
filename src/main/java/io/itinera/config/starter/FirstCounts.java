package io.itinera.config.starter;

import io.itinera.calibrate.observation.Cadence;
import io.itinera.config.counts.DatedTable;
import io.itinera.config.counts.Observations;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.model.expression.Expression;
import io.itinera.model.people.Regions;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a starter needs to know of the observed table.
 *
 * @param table with the options that had to be worked out
 * @param columns each measure's rows by region, the largest measure first. Longer spans are shared
 *     evenly among rows of {@code rowDays}
 * @param cadence that of the observations
 * @param assumedWeeks whether the rows were taken as weeks because of their spacing
 */
record FirstCounts(
    Node table,
    Map<String, SortedMap<Integer, NavigableMap<LocalDate, Double>>> columns,
    int rowDays,
    Cadence cadence,
    boolean assumedWeeks) {
  private static final Set<String> NOT_COUNTS =
      Set.of("population", "year", "week", "month", "latitude", "longitude");
  private static final Set<String> TAKEN = Set.of("S", "E", "I", "R", "infections");

  static FirstCounts read(Node written, Regions regions, Inputs inputs) {
    Node table = written;
    Function<String, Node> word = text -> Node.scalar(written.place(), text);
    DatedTable first = open(table, regions, inputs.fork().showing());
    if (!table.has("measure")
        && first.columns().stream().anyMatch(name -> regions.find(name) >= 0)) {
      table = table.with("measure", word.apply("cases"));
      first = open(table, regions, inputs.fork().showing());
    }
    List<LocalDate> dates =
        first.columns().stream()
            .map(first::series)
            .flatMap(series -> series.values().stream())
            .flatMap(rows -> rows.keySet().stream())
            .distinct()
            .sorted()
            .toList();
    if (dates.size() < 2) {
      throw written.problem(
          "there are no counts on two dates",
          "Name the columns, as in --column date=ITS_NAME --column cases=ITS_NAME.");
    }
    boolean days = first.cadence() == Cadence.DAY && !first.isUneven();
    long nearest =
        IntStream.range(1, dates.size())
            .mapToLong(k -> ChronoUnit.DAYS.between(dates.get(k - 1), dates.get(k)))
            .min()
            .orElseThrow();
    boolean weeks = days && !table.has("period") && nearest >= 5;
    if (weeks && nearest >= 13) {
      throw written.problem(
          "the rows are "
              + nearest
              + " or more days apart, so the days that each covers are not known",
          "Say which, with --set period=fortnight, --set period=month, or --set period=uneven --set"
              + " dated=last.");
    } else if (weeks) {
      table = table.with("period", word.apply("week"));
    } else if (days && !table.has("aggregate")) {
      table = table.with("aggregate", word.apply("week"));
    }
    DatedTable read = open(table, regions, inputs.fork());
    int rowDays = read.cadence() == Cadence.WEEK ? 7 : 1;
    boolean totals = table.flag("cumulative");
    List<Map.Entry<String, SortedMap<Integer, NavigableMap<LocalDate, Double>>>> found =
        new ArrayList<>();
    for (String name : read.columns()) {
      if (NOT_COUNTS.contains(name.toLowerCase(Locale.ROOT))) {
        continue;
      }
      String measure =
          Expression.isName(name) && !TAKEN.contains(name)
              ? name
              : (TAKEN.contains(name) || !Expression.isName(name.substring(0, 1))
                      ? "observed_"
                      : "")
                  + name.replaceAll("[^\\p{L}\\p{N}]+", "_");
      if (!measure.equals(name)) {
        table = renamed(table, name, measure);
      }
      SortedMap<Integer, NavigableMap<LocalDate, Double>> series = new TreeMap<>(read.series(name));
      series.replaceAll(
          (region, rows) ->
              spread(rows, date -> read.span(name, region, date).last(), totals, rowDays));
      series.values().removeIf(Map::isEmpty);
      if (!series.isEmpty()) {
        found.add(Map.entry(measure, series));
      }
    }
    if (found.isEmpty()) {
      throw written.problem("no column holds counts", "Name one, as in --column cases=ITS_NAME.");
    }
    Map<String, SortedMap<Integer, NavigableMap<LocalDate, Double>>> columns =
        new LinkedHashMap<>();
    found.stream()
        .sorted(
            Comparator.comparingDouble(
                entry -> -entry.getValue().values().stream().mapToDouble(FirstCounts::sum).sum()))
        .forEach(entry -> columns.put(entry.getKey(), entry.getValue()));
    return new FirstCounts(
        table.with(
            "measures", Node.list(table.place(), columns.keySet().stream().map(word).toList())),
        columns,
        rowDays,
        new Observations(table, read, false).cadence,
        weeks);
  }

  /** Each row's count, or each change of a running total, in equal parts of so many days. */
  private static NavigableMap<LocalDate, Double> spread(
      NavigableMap<LocalDate, Double> rows,
      UnaryOperator<LocalDate> lastDay,
      boolean totals,
      int days) {
    NavigableMap<LocalDate, Double> parts = new TreeMap<>();
    rows.forEach(
        (date, value) -> {
          Map.Entry<LocalDate, Double> before = totals ? rows.lowerEntry(date) : null;
          if (before != null || !totals) {
            LocalDate first = before == null ? date : lastDay.apply(before.getKey()).plusDays(1);
            List<LocalDate> starts =
                first.datesUntil(lastDay.apply(date).plusDays(1), Period.ofDays(days)).toList();
            starts.forEach(
                start ->
                    parts.put(
                        start, (value - (before == null ? 0 : before.getValue())) / starts.size()));
          }
        });
    return parts;
  }

  private static Node renamed(Node table, String name, String measure) {
    Node columns = table.orEmpty("columns");
    return table.has("measure")
        ? table.with("measure", Node.scalar(table.place(), measure))
        : table.with(
            "columns",
            columns
                .without(name)
                .with(measure, columns.find(name).orElse(Node.scalar(table.place(), name))));
  }

  private static DatedTable open(Node table, Regions regions, Inputs inputs) {
    List<String> chosen =
        Stream.concat(
                table.orEmpty("columns").entries().keySet().stream()
                    .filter(name -> !DatedTable.isKey(name, table)),
                table.orEmpty("measures").items().stream().map(Node::text))
            .toList();
    return new DatedTable(
        new TableSource(
            table,
            inputs,
            TableSource.keys(
                Observations.KEYS, "measures", "sumRegions", "vintages", Observations.INCOMPLETE)),
        regions,
        chosen.isEmpty() ? null : chosen,
        true);
  }

  static double sum(Map<LocalDate, Double> rows) {
    return rows.values().stream().mapToDouble(value -> Math.max(0, value)).sum();
  }

  LocalDate firstDate() {
    return dates().min(Comparator.naturalOrder()).orElseThrow();
  }

  LocalDate lastDate() {
    return dates().max(Comparator.naturalOrder()).orElseThrow().plusDays(rowDays - 1);
  }

  private Stream<LocalDate> dates() {
    return columns.values().stream()
        .flatMap(series -> series.values().stream())
        .flatMap(rows -> rows.keySet().stream());
  }

  /** The mean count a day in the first week of some rows from a date on. */
  double perDay(NavigableMap<LocalDate, Double> rows, LocalDate from) {
    LocalDate first = rows.ceilingKey(from);
    NavigableMap<LocalDate, Double> week =
        first == null ? new TreeMap<>() : rows.subMap(first, true, first.plusDays(7), false);
    return week.isEmpty() ? 0 : sum(week) / week.size() / rowDays;
  }
}
