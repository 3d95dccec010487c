package io.itinera.config.intervention;

import io.itinera.calibrate.observation.AgeBand;
import io.itinera.calibrate.observation.Cadence;
import io.itinera.config.counts.DatedTable;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.AgeLabels;
import io.itinera.config.tables.TableSource;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Strata;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The doses that were given, by date and optionally region, age and number. A day without a row had
 * none.
 */
final class DoseTable {
  private static final String DOSES = "doses";
  private static final String NUMBER = "dose";
  private static final String[] KEYS = TableSource.keys(DatedTable.KEYS, "period", AgeLabels.KEY);

  private final Strata strata;
  private final Timeline timeline;
  private final Place place;

  /** For each stratum, its pool; those in no row share one that gets nothing. */
  private final int[] pools;

  /** By the dose's number, the pool and the day. */
  private final NavigableMap<Integer, Map<Integer, double[]>> doses = new TreeMap<>();

  private final Set<Boolean> regional = new HashSet<>();
  private double early;

  DoseTable(Node node, Strata strata, Timeline timeline, Inputs inputs) {
    this.strata = strata;
    this.timeline = timeline;
    place = node.place();
    pools = new int[strata.size()];
    Map<String, Integer> numbers = new LinkedHashMap<>();
    Node settings = node.asTable();
    try (Table table = new TableSource(settings, inputs, KEYS).open()) {
      if (table.find("age") >= 0 && strata.ages().size() > 1 && !settings.has(AgeLabels.KEY)) {
        settings = settings.with(AgeLabels.KEY, Node.scalar(place, "true"));
      }
      int column = table.find(NUMBER);
      while (column >= 0 && table.next()) {
        numbers.computeIfAbsent(table.text(column), text -> number(text, table.place(column)));
      }
    }
    Map<AgeBand, Set<String>> bands =
        settings.flag(AgeLabels.KEY)
            ? AgeLabels.bands(new TableSource(settings, inputs, KEYS), strata.ages())
            : Map.of(AgeBand.ALL, Set.of());
    if (numbers.isEmpty()) {
      read(1, new TableSource(settings, inputs, KEYS), bands);
    }
    for (Map.Entry<String, Integer> number : numbers.entrySet()) {
      Node where = settings.orEmpty("where").with(NUMBER, Node.scalar(place, number.getKey()));
      read(number.getValue(), new TableSource(settings.with("where", where), inputs, KEYS), bands);
    }
    placeStrata(bands.keySet());
    review(inputs);
  }

  private static int number(String text, Place place) {
    if (!text.matches("[1-9]")) {
      throw place.problem(
          "'" + text + "' is not the number of a dose",
          "Number them 1, 2, 3 and so on, or leave these rows out with 'except'.");
    }
    return Integer.parseInt(text);
  }

  private void read(int number, TableSource source, Map<AgeBand, Set<String>> bands) {
    Map<Integer, double[]> byPool = doses.computeIfAbsent(number, key -> new HashMap<>());
    bands.forEach(
        (band, labels) -> {
          DatedTable table =
              new DatedTable(
                  source, strata.regions(), List.of(DOSES), true, labels::contains, null);
          if (table.columns().isEmpty()) {
            throw place.problem(
                "there is no column 'doses' among " + Spelling.list(table.offered()),
                "Say which it is, with columns: {doses: ITS_NAME}.");
          }
          table
              .series(DOSES)
              .forEach(
                  (region, rows) -> {
                    regional.add(region != DatedTable.NO_REGION);
                    byPool.put(
                        pool(Math.max(0, region), band),
                        daily(table, region, rows, source.settings()));
                  });
        });
  }

  /** It is named by its first stratum. */
  private int pool(int region, AgeBand band) {
    return strata.of(region, band.isAll() ? 0 : band.groups().get(0));
  }

  private double[] daily(
      DatedTable table, int region, NavigableMap<LocalDate, Double> rows, Node settings) {
    if (rows.size() > 2
        && !settings.has("period")
        && !settings.flag("cumulative")
        && table.cadence() == Cadence.DAY
        && !table.isUneven()
        && rows.keySet().stream().map(LocalDate::getDayOfWeek).distinct().count() == 1) {
      throw place.problem(
          "the rows are whole weeks apart, so each may be a day or a week",
          "Say which, with period: week or period: day.");
    }
    boolean totals = settings.flag("cumulative");
    double[] days = new double[timeline.days()];
    double before = 0;
    int next = timeline.day(rows.firstKey());
    for (Map.Entry<LocalDate, Double> row : rows.entrySet()) {
      if (row.getValue() < 0) {
        throw place.problem(
            "the doses of " + row.getKey() + " are negative",
            "Correct the row, or leave it out with 'except'.");
      }
      int from = totals ? next : timeline.day(row.getKey());
      next = timeline.day(table.span(DOSES, region, row.getKey()).last()) + 1;
      // A total that falls has been corrected, and doses cannot be taken back.
      spread(totals ? Math.max(0, row.getValue() - before) : row.getValue(), from, next, days);
      before = Math.max(before, row.getValue());
    }
    return days;
  }

  /** In whole doses, so that none is lost to rounding. */
  private void spread(double count, int from, int end, double[] days) {
    for (int day = from; day < Math.min(end, days.length); day++) {
      double upTo = day + 1 == end ? count : Math.floor(count * (day + 1 - from) / (end - from));
      double today = upTo - Math.floor(count * (day - from) / (end - from));
      if (day < 0) {
        early += today;
      } else {
        days[day] += today;
      }
    }
  }

  private void placeStrata(Set<AgeBand> bands) {
    if (regional.size() > 1) {
      throw place.problem(
          "some rows are for a region and some for all, so doses would count twice",
          "Leave one kind out, as in except: {region: all}.");
    }
    Arrays.setAll(
        pools,
        stratum ->
            bands.stream()
                .filter(band -> band.has(strata.age(stratum)))
                .findFirst()
                .map(band -> pool(regional.contains(true) ? strata.region(stratum) : 0, band))
                .orElse(-1));
  }

  private void review(Inputs inputs) {
    if (!doses.containsKey(1)) {
      throw place.problem(
          "the table has no first doses", "Add them, since later ones go to the same people.");
    }
    if (early > 0) {
      inputs.warn(
          place,
          Numbers.readable(early)
              + " doses are dated before the start, and left out. List their people under"
              + " 'initial', or start earlier.");
    }
    Map<Integer, Double> room = new HashMap<>();
    IntStream.range(0, pools.length)
        .forEach(
            stratum ->
                room.merge(pools[stratum], (double) strata.population(stratum), Double::sum));
    doses.forEach(
        (number, byPool) -> {
          double spare = 0;
          for (Map.Entry<Integer, double[]> pool : byPool.entrySet()) {
            double given = StatUtils.sum(pool.getValue());
            spare += Math.max(0, given - room.getOrDefault(pool.getKey(), 0.0));
            room.merge(pool.getKey(), given, Math::min);
          }
          if (spare > 0) {
            inputs.warn(
                place,
                Numbers.readable(spare)
                    + " of dose "
                    + number
                    + " are more than there are people for, and will not be given.");
          }
        });
  }

  List<Integer> pools() {
    return Arrays.stream(pools).boxed().toList();
  }

  /** The highest number of a dose. */
  int last() {
    return doses.lastKey();
  }

  /** By day and stratum, the doses of its pool; empty if no row has that number. */
  Optional<Quantity> supply(int number) {
    return Optional.ofNullable(doses.get(number))
        .map(
            byPool ->
                Quantity.tabulate(
                    timeline.days(),
                    1,
                    pools.length,
                    (time, stratum) -> {
                      double[] days = byPool.get(pools[stratum]);
                      return days == null ? 0 : days[(int) time];
                    }));
  }
}
