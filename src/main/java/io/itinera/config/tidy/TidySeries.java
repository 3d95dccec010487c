package io.itinera.config.tidy;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.calibrate.observation.Cadence;
import io.itinera.config.counts.DatedTable;
import io.itinera.config.counts.Observations;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.AgeLabels;
import io.itinera.config.tables.TableSource;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Regions;
import io.itinera.problem.Spelling;
import io.itinera.table.CsvOutput;
import io.itinera.table.Numbers;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints a table of observations or covariates as it is understood, a row for each span, region and
 * age.
 */
final class TidySeries {
  /** What tells one printed row of a dated table from another. */
  private record RowKey(LocalDate first, int region, int age, LocalDate last) {
    static final Comparator<RowKey> ORDER =
        Comparator.comparing(RowKey::first)
            .thenComparingInt(RowKey::region)
            .thenComparingInt(RowKey::age)
            .thenComparing(RowKey::last);
  }

  private final Node settings;
  private final Inputs inputs;
  private final CsvOutput out;

  TidySeries(Node settings, Inputs inputs, CsvOutput out) {
    this.settings = settings;
    this.inputs = inputs;
    this.out = out;
  }

  /** Returns a sentence on the days that the rows cover, if each is more than its date. */
  Optional<String> write(boolean counts) {
    List<String> chosen =
        settings.get("columns").entries().keySet().stream()
            .filter(name -> !DatedTable.isKey(name, settings))
            .toList();
    Function<Inputs, TableSource> source =
        account ->
            new TableSource(
                settings,
                account,
                TableSource.keys(
                    Observations.KEYS, "from", "regions", AgeLabels.KEY, Observations.INCOMPLETE));
    List<String> wanted = chosen.isEmpty() ? null : chosen;
    boolean byAge = settings.flag(AgeLabels.KEY);
    List<String> ages =
        byAge ? List.copyOf(AgeLabels.in(source.apply(inputs)).keySet()) : List.of("");
    BiFunction<Regions, Inputs, DatedTable> ofAllAges =
        (known, account) -> new DatedTable(source.apply(account), known, wanted, counts);
    Regions regions =
        NamedRegions.of(
            settings, inputs, (none, account) -> requireNonNull(ofAllAges.apply(none, account)));
    List<DatedTable> tables =
        ages.stream()
            .map(
                age ->
                    new DatedTable(
                        source.apply(inputs), regions, wanted, counts, age::equals, null))
            .toList();
    DatedTable table = tables.get(0);
    List<String> ignored =
        table.offered().stream().filter(name -> !table.columns().contains(name)).toList();
    if (table.columns().isEmpty()) {
      throw settings.problem(
          "no column holds numbers; there are " + Spelling.list(ignored),
          "Name one, as in --column cases=ITS_NAME.");
    }
    if (chosen.isEmpty() && !ignored.isEmpty()) {
      inputs.warn(
          settings.place(),
          "these columns hold no numbers, and are left out: " + Spelling.list(ignored) + ".");
    }
    List<String> columns = List.copyOf(table.columns());
    NavigableMap<RowKey, String[]> rows = new TreeMap<>(RowKey.ORDER);
    LocalDate earliest = Collections.min(tables.stream().map(one -> dates(one).first()).toList());
    LocalDate first = settings.find("from").map(Node::date).orElse(earliest);
    LocalDate last = Collections.max(tables.stream().map(DatedTable::lastDay).toList());
    Timeline timeline = new Timeline(first, Math.max(0, new Timeline(first, 0).day(last) + 1));
    for (int age = 0; age < ages.size(); age++) {
      addRows(rows, tables.get(age), age, regions, counts, timeline);
    }
    if (rows.isEmpty()) {
      throw nothingLeft(table, dates(table), first);
    }
    Observations observations = new Observations(settings, table, true);
    boolean uneven =
        rows.keySet().stream()
            .anyMatch(
                key -> !observations.cadence.next(key.first()).equals(key.last().plusDays(1)));
    Optional<String> spans = describe(rows, table, observations, uneven, last);
    boolean regional = rows.keySet().stream().anyMatch(key -> key.region() != DatedTable.NO_REGION);
    out.header(
        Stream.concat(
            Stream.of(
                    "date",
                    regional ? "region" : "",
                    byAge ? "age" : "",
                    uneven ? DatedTable.LAST_DATE : "")
                .filter(name -> !name.isEmpty()),
            columns.stream()
                .map(
                    name ->
                        counts && name.matches("(?i)cases|deaths")
                            ? name.toLowerCase(Locale.ROOT)
                            : name)));
    rows.forEach(
        (key, cells) -> {
          out.text(key.first().toString());

          if (regional) {
            out.text(key.region() == DatedTable.NO_REGION ? Regions.ALL : regions.id(key.region()));
          }
          if (byAge) {
            out.text(ages.get(key.age()));
          }
          if (uneven) {
            out.text(key.last().toString());
          }
          Arrays.stream(cells).forEach(cell -> out.text(Objects.requireNonNullElse(cell, "")));
          out.endRow();
        });
    return spans;
  }

  /** The first days of a table's rows, of which there must be one. */
  private NavigableSet<LocalDate> dates(DatedTable table) {
    NavigableSet<LocalDate> dates =
        table.columns().stream()
            .flatMap(name -> table.written(name).values().stream())
            .flatMap(cells -> cells.keySet().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    if (dates.isEmpty()) {
      throw settings.problem(
          "no row has both a date and a region"
              + (settings.has("regions") ? " that 'regions' lists" : ""),
          "Check the columns that were chosen for them.");
    }
    return dates;
  }

  /** Adds each column's text. */
  private void addRows(
      Map<RowKey, String[]> rows,
      DatedTable table,
      int age,
      Regions regions,
      boolean counts,
      Timeline timeline) {
    List<String> columns = List.copyOf(table.columns());
    Observations observations = new Observations(settings, table, true);
    BiFunction<DatedTable.Span, Integer, String[]> row =
        (span, region) ->
            rows.computeIfAbsent(
                new RowKey(span.first(), region, age, span.last()),
                key -> new String[columns.size()]);
    for (int k = 0; k < columns.size(); k++) {
      int column = k;
      String name = columns.get(k);
      if (!settings.flag("cumulative") && !settings.has("aggregate")) {
        table
            .written(name)
            .forEach(
                (region, cells) ->
                    cells.forEach(
                        (date, text) -> {
                          if (!date.isBefore(timeline.start())) {
                            row.apply(table.span(name, region, date), region)[column] = text;
                          }
                        }));
      }
      table
          .series(name)
          .forEach(
              (region, series) -> {
                Observations.Counts values =
                    observations.values(name, region, series, true, timeline, 0);
                if (counts) {
                  observations.tidy(
                      values, name, region < 0 ? Regions.ALL : regions.id(region), timeline);
                }
                values
                    .values()
                    .forEach(
                        (day, value) ->
                            row.apply(
                                        new DatedTable.Span(
                                            timeline.date(day),
                                            timeline.date(values.spans().end(day) - 1)),
                                        region)[column] =
                                Numbers.shortest(value));
              });
    }
    observations.warn(inputs);
  }

  /** Says which days the rows cover, up to the table's {@code last}. */
  private Optional<String> describe(
      NavigableMap<RowKey, String[]> rows,
      DatedTable table,
      Observations observations,
      boolean uneven,
      LocalDate last) {
    Cadence cadence = observations.cadence;
    LocalDate to = Collections.max(rows.keySet().stream().map(RowKey::last).toList());
    if (cadence != table.cadence() && to.isBefore(last)) {
      inputs.warn(
          settings.place(),
          "the days from "
              + to.plusDays(1)
              + " to "
              + last
              + " make no whole "
              + cadence.label()
              + ", and are left out.");
    }
    LocalDate complete = last.minusDays(observations.incompleteDays());
    if (to.isAfter(complete)) {
      inputs.warn(
          settings.place(),
          "the rows that end after " + complete + " are incomplete, and a fit leaves them out.");
    }
    if (uneven || cadence != Cadence.DAY) {
      return Optional.of(
          "Each row is the "
              + (uneven
                  ? "days from its date to its lastDate"
                  : cadence == Cadence.MONTH
                      ? "month that begins on its date"
                      : cadence.days() + " days that begin on its date")
              + ", from "
              + rows.firstKey().first()
              + " to "
              + to
              + " in all.");
    }
    return Optional.empty();
  }

  private BadInputException nothingLeft(
      DatedTable table, NavigableSet<LocalDate> dates, LocalDate first) {
    if (first.isAfter(dates.last())) {
      return settings
          .get("from")
          .problem(
              "nothing is left, since the last row is for " + dates.last(),
              "Give an earlier date.");
    } else if (table.columns().stream().allMatch(name -> table.series(name).isEmpty())) {
      return settings.problem(
          "nothing is left, since every value is missing or censored",
          "Check the columns that were chosen, or give a rule with 'missing' or 'censored'.");
    }
    String whole = settings.text("aggregate", "day");
    return settings.problem(
        "nothing is left, since "
            + (whole.equals("day")
                ? "no running total has one before it"
                : "no "
                    + whole
                    + " has a count for all "
                    + (whole.equals("week") ? "seven" : "its")
                    + " days"),
        "If an absent row means that nothing was reported, say missing: zero."
            + (table.cadence() == Cadence.DAY && !whole.equals("day")
                ? " If the rows are "
                    + whole
                    + "s, say period: "
                    + whole
                    + " in place of 'aggregate'."
                : ""));
  }
}
