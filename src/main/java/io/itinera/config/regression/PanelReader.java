package io.itinera.config.regression;

import io.itinera.config.counts.DatedTable;
import io.itinera.config.counts.Observations;
import io.itinera.config.document.FitWindow;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Regions;
import io.itinera.numerics.CountLikelihood;
import io.itinera.problem.Place;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import io.itinera.table.Numbers;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Reads the counts of a fit file, from a table or from a simulation's results. */
final class PanelReader {
  private static final int MOST_DAYS = 36_525;

  private PanelReader() {}

  /** The periods run on to the end of any forecast. None is yet set aside for lags. */
  static Panel read(Node root, Regions regions, Inputs inputs) {
    Node measure = root.get("measure");
    TableSource source =
        new TableSource(
            table(root.get("observed"), measure, inputs),
            inputs,
            TableSource.keys(Observations.KEYS));
    DatedTable table = new DatedTable(source, regions, List.of(measure.text()), true);
    if (table.columns().isEmpty()) {
      throw measure.place().unknown("column", measure.text(), table.offered());
    }
    Map<Integer, NavigableMap<LocalDate, Double>> series =
        new TreeMap<>(table.series(table.columns().iterator().next()));
    NavigableMap<LocalDate, Double> total = series.remove(DatedTable.NO_REGION);
    if (total != null && regions.size() == 1) {
      series.putIfAbsent(0, total);
    }
    if (series.isEmpty()) {
      throw source
          .settings()
          .problem(
              "there are no counts of '" + measure.text() + "' by region",
              "Give the table a column 'region', or name it with columns: {region: ITS_NAME}.");
    }
    Observations observations = Observations.even(source.settings(), table);
    int days = observations.cadence.days();
    LocalDate last =
        table
            .cadence()
            .next(Collections.max(series.values().stream().map(NavigableMap::lastKey).toList()))
            .minusDays(1);
    Periods periods =
        periods(
            root,
            Collections.min(series.values().stream().map(NavigableMap::firstKey).toList()),
            last,
            days);
    inputs.fitWithin(new FitWindow(periods.date(periods.end()).minusDays(1), root.has("to")));
    double[][] counts = new double[periods.count()][regions.size()];
    Arrays.stream(counts).forEach(row -> Arrays.fill(row, Double.NaN));
    series.forEach(
        (region, rows) -> {
          Observations.Counts values =
              observations.values(measure.text(), region, rows, true, periods.timeline(), 0);
          observations.tidy(
              values,
              measure.text(),
              regions.id(region),
              periods.timeline(),
              periods.end() * periods.days() - 1);
          values
              .values()
              .forEach(
                  (day, count) -> {
                    if (day % periods.days() != 0) {
                      throw root.orEmpty("from")
                          .problem(
                              "the table has a week that begins on "
                                  + periods.start().plusDays(day)
                                  + ", out of step with "
                                  + periods.start(),
                              "Let 'from' be the first day of one of its weeks.");
                    }
                    counts[day / periods.days()][region] = count;
                  });
        });
    observations.warn(inputs);
    return new Panel(regions, periods, whole(counts, periods, source.settings(), inputs));
  }

  /** One replicate of a run is a table like any other. */
  private static Node table(Node observed, Node measure, Inputs inputs) {
    if (!observed.isMap() || !observed.has("run")) {
      return observed;
    }
    Node run = observed.allow("run", "replicate", "aggregate").get("run");
    if (!Files.exists(inputs.path(run).resolve("replicates.csv"))) {
      throw run.problem(
          "the folder has no replicates.csv", "Make it with 'itinera run --every-replicate'.");
    }
    Place place = run.place();
    return Node.map(
        place,
        Map.of(
            "file",
            Node.scalar(place, run.text() + "/replicates.csv"),
            "columns",
            Node.map(place, Map.of(measure.text(), Node.scalar(place, "value"))),
            "where",
            Node.map(
                place,
                Map.of(
                    "measure",
                    measure,
                    "replicate",
                    observed.find("replicate").orElse(Node.scalar(place, "1")))),
            "decimal",
            Node.scalar(place, "point"),
            "aggregate",
            observed.orEmpty("aggregate")));
  }

  private static Periods periods(Node root, LocalDate first, LocalDate last, int days) {
    LocalDate from = root.find("from").map(Node::date).orElse(first);
    Timeline timeline = new Timeline(from, 0);
    int observed = Math.floorDiv(timeline.day(last) + 1, days);
    int end =
        root.find("to")
            .map(to -> Math.floorDiv(timeline.day(to.date()), days) + 1)
            .orElse(observed);
    if (from.isBefore(first) || end > observed || end < 2) {
      throw root.find(from.isBefore(first) ? "from" : "to")
          .orElse(root)
          .problem(
              "the counts run from "
                  + first
                  + " to "
                  + last
                  + ", and the fit from "
                  + from
                  + " to "
                  + from.plusDays((long) end * days - 1),
              "Choose 'from' and 'to' within the counts, at least two periods apart.");
    }
    int count =
        Math.max(
            end,
            root.orEmpty("forecast")
                .find("to")
                .map(to -> Math.floorDiv(timeline.day(to.date()), days) + 1)
                .orElse(end));
    if ((long) count * days > MOST_DAYS) {
      throw root.problem(
          "the fit and its forecast span more than 100 years",
          "Check 'from', 'to' and the table's dates.");
    }
    return new Periods(from, days, 0, end, count);
  }

  private static double[][] whole(
      double[][] counts, Periods periods, Node settings, Inputs inputs) {
    long missing =
        Arrays.stream(counts, 0, periods.end())
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isNaN)
            .count();
    long fractions =
        Arrays.stream(counts)
            .flatMapToDouble(Arrays::stream)
            .filter(count -> count % 1 > 0)
            .count();
    if (Arrays.stream(counts)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(count -> count > CountLikelihood.MOST)) {
      throw settings.problem(
          "a count is above " + Numbers.readable(CountLikelihood.MOST),
          "Check the units, or add cumulative: true if these are running totals.");
    }
    if (missing > 0) {
      inputs.warn(
          settings.place(),
          missing
              + " of "
              + periods.end() * counts[0].length
              + " counts are missing. They are not fitted, nor are the counts that have them as"
              + " lags, and they pass no infection to other regions.");
    }
    if (fractions > 0) {
      inputs.warn(settings.place(), fractions + " counts are not whole, and are rounded.");
    }
    return Arrays.stream(counts)
        .map(row -> Arrays.stream(row).map(Math::rint).toArray())
        .toArray(double[][]::new);
  }
}
