package io.itinera.config.calibration;

import io.itinera.calibrate.observation.Series;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.DatedTable;
import io.itinera.config.tables.Observations;
import io.itinera.config.tables.TableSource;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Route;
import io.itinera.model.expression.Timeline;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;

/** Reads one table of observations into series. */
final class ObservedReader {
  private final Scenario scenario;
  private final Inputs inputs;
  private final Node settings;
  private final int firstDay;
  private final int lastFittedDay;

  private ObservedReader(
      Node settings, Scenario scenario, int firstDay, int lastFittedDay, Inputs inputs) {
    this.lastFittedDay = lastFittedDay;
    this.settings = settings;
    this.scenario = scenario;
    this.firstDay = firstDay;
    this.inputs = inputs;
  }

  /** The series of every table, from {@code firstDay} to the end of the scenario. */
  static List<Series> read(
      Node node,
      Scenario scenario,
      int firstDay,
      int lastFittedDay,
      boolean holdsOut,
      Inputs inputs) {
    List<Series> series = new ArrayList<>();
    Set<List<Integer>> seen = new HashSet<>();
    for (TableSource source :
        TableSource.several(
            node,
            inputs,
            TableSource.keys(Observations.KEYS, "measures", "sumRegions", "vintages"))) {
      for (Series one :
          new ObservedReader(source.settings(), scenario, firstDay, lastFittedDay, inputs)
              .read(source, holdsOut)) {
        if (!seen.add(List.of(one.measure(), one.region()))) {
          throw source
              .settings()
              .problem(
                  "'"
                      + one.name()
                      + "' is observed twice in region '"
                      + scenario.regions().id(one.region())
                      + "'",
                  "Choose columns with 'measures', so that each counts once.");
        }
        series.add(one);
      }
    }
    return List.copyOf(series);
  }

  private List<Series> read(TableSource source, boolean holdsOut) {
    Measures measures = scenario.measures();
    Map<String, Place> chosen = new LinkedHashMap<>();
    for (Node name : settings.orEmpty("measures").items()) {
      chosen.put(name.text(), name.place());
    }
    DatedTable table =
        new DatedTable(
            source,
            scenario.regions(),
            measures.names().stream()
                .filter(name -> chosen.isEmpty() || chosen.containsKey(name))
                .toList(),
            true);
    Observations observations = new Observations(settings, table.rowDays(), false);
    chosen.forEach(
        (name, place) -> {
          if (!table.columns().contains(name)) {
            throw measures.find(name) < 0
                ? place.unknown("measure", name, measures.names())
                : place.unknown("column", name, table.offered());
          }
        });
    if (table.columns().isEmpty()) {
      throw settings.problem(
          "no column is named like a measure; the table has " + Spelling.list(table.offered()),
          "Say which is which, as in columns: {"
              + measures.names().get(measures.size() - 1)
              + ": ITS_NAME}. The measures are "
              + Spelling.list(measures.names())
              + ".");
    }
    List<String> ignored =
        table.offered().stream().filter(name -> !table.columns().contains(name)).toList();
    if (chosen.isEmpty() && !ignored.isEmpty()) {
      inputs.warn(
          settings.place(),
          "these columns are not named like a measure, and are not compared: "
              + Spelling.list(ignored)
              + ".");
    }
    Vintages vintages =
        new Vintages(
            settings,
            scenario.regions(),
            table.columns(),
            holdsOut ? scenario.timeline().date(lastFittedDay) : null,
            inputs);
    List<Series> series =
        table.columns().stream()
            .flatMap(
                name ->
                    column(name, vintages.applyTo(name, table.series(name)), observations).stream())
            .toList();
    observations.warn(inputs);
    return series;
  }

  private List<Series> column(
      String name,
      SortedMap<Integer, NavigableMap<LocalDate, Double>> byRegion,
      Observations observations) {
    Measures measures = scenario.measures();
    int measure = measures.asObserved(measures.find(name));
    if (measure >= measures.infections() && measure <= measures.infections(Route.IMPORTED)) {
      inputs.warn(
          settings.place(),
          "'"
              + name
              + "' has no reporting layer, so this assumes that every infection is seen on its day."
              + " Add one under 'reporting' in the scenario.");
    }
    int all = scenario.regions().size();
    List<Series> series = new ArrayList<>();
    byRegion.forEach(
        (region, rows) ->
            series.add(
                series(
                    name,
                    measure,
                    region == DatedTable.NO_REGION ? all : region,
                    rows,
                    observations)));
    if (!byRegion.containsKey(DatedTable.NO_REGION) && byRegion.size() < all) {
      inputs.warn(
          settings.place(),
          "'"
              + name
              + "' has no observations in "
              + (all - byRegion.size())
              + " of the "
              + all
              + " regions.");
    }
    if (settings.flag("sumRegions")) {
      if (series.size() != all || byRegion.containsKey(DatedTable.NO_REGION)) {
        throw settings
            .get("sumRegions")
            .problem(
                "'" + name + "' is not given for exactly the scenario's " + all + " regions",
                "Give every region and no total, or remove 'sumRegions'.");
      }
      Series sum = Series.sum(series, all);
      series.clear();
      series.add(sum);
    }
    series.forEach(
        one ->
            observations.tidy(
                one.values(),
                name,
                scenario.regions().id(one.region()),
                scenario.timeline(),
                lastFittedDay));
    series.removeIf(one -> one.values().isEmpty());
    return series;
  }

  private Series series(
      String name,
      int measure,
      int region,
      NavigableMap<LocalDate, Double> written,
      Observations observations) {
    Timeline timeline = scenario.timeline();
    boolean flow = scenario.measures().isFlow(measure);
    boolean cumulative = settings.flag("cumulative") && flow;
    NavigableMap<Integer, Double> values = observations.values(written, flow, timeline, firstDay);
    NavigableMap<LocalDate, Double> earlier =
        written.headMap(timeline.date(values.isEmpty() ? firstDay : values.firstKey()), false);
    double before =
        cumulative && !earlier.isEmpty()
            ? earlier.lastEntry().getValue()
            : earlier.values().stream().mapToDouble(Double::doubleValue).sum();
    return new Series(
        name, measure, flow, region, observations.period, values, Math.max(0, before));
  }
}
