package io.itinera.config.observed;

import static java.util.Objects.requireNonNull;

import io.itinera.calibrate.observation.AgeBand;
import io.itinera.calibrate.observation.Series;
import io.itinera.config.counts.DatedTable;
import io.itinera.config.counts.Observations;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.AgeLabels;
import io.itinera.config.tables.TableSource;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import io.itinera.model.expression.Timeline;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** Reads one table of observations into series. */
public final class ObservedReader {
  private final Scenario scenario;
  private final Inputs inputs;
  private final Node settings;
  private final int firstDay;
  private final int lastFittedDay;
  private final AgeBand ages;

  private ObservedReader(
      Node settings,
      AgeBand ages,
      Scenario scenario,
      int firstDay,
      int lastFittedDay,
      Inputs inputs) {
    this.ages = ages;
    this.lastFittedDay = lastFittedDay;
    this.settings = settings;
    this.scenario = scenario;
    this.firstDay = firstDay;
    this.inputs = inputs;
  }

  /** The series of every table, from {@code firstDay} to the end of the scenario. */
  public static List<Series> read(
      Node node,
      Scenario scenario,
      int firstDay,
      int lastFittedDay,
      boolean holdsOut,
      Inputs inputs) {
    List<Series> series = new ArrayList<>();
    Map<List<Object>, List<AgeBand>> seen = new HashMap<>();
    for (TableSource source :
        TableSource.several(
            node,
            inputs,
            TableSource.keys(
                Observations.KEYS,
                "measures",
                "sumRegions",
                "vintages",
                AgeLabels.KEY,
                Observations.INCOMPLETE,
                SurveyReader.KEY))) {
      Node settings = source.settings();
      Map<AgeBand, Set<String>> bands =
          settings.flag(AgeLabels.KEY)
              ? AgeLabels.bands(source, scenario.strata().ages())
              : Map.of(AgeBand.ALL, Set.of());
      List<Series> own = new ArrayList<>();
      bands.forEach(
          (ages, labels) ->
              own.addAll(
                  settings.has(SurveyReader.KEY)
                      ? new SurveyReader(source, scenario, inputs)
                          .read(ages, labels::contains, firstDay)
                      : new ObservedReader(
                              settings, ages, scenario, firstDay, lastFittedDay, inputs)
                          .read(source, labels::contains, holdsOut)));
      for (Series one : own) {
        // A table of all ages may stand beside one by age, as a total may beside the regions.
        List<AgeBand> others =
            seen.computeIfAbsent(
                List.of(one.subject().get(0), one.region(), one.ages().isAll()),
                key -> new ArrayList<>());
        if (others.stream().anyMatch(one.ages()::overlaps)) {
          throw settings.problem(
              "'"
                  + one.name()
                  + "' is observed twice in region '"
                  + scenario.regions().id(one.region())
                  + "'",
              one.isShare()
                  ? "Put all the surveys of these states in one table."
                  : "Choose columns with 'measures', so that each counts once.");
        }
        others.add(one.ages());
      }
      series.addAll(own);
    }
    return List.copyOf(series);
  }

  private List<Series> read(TableSource source, Predicate<String> labels, boolean holdsOut) {
    LocalDate lastKnown = holdsOut ? scenario.timeline().date(lastFittedDay) : null;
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
            true,
            labels,
            lastKnown);
    if (table.isUneven() && settings.has("vintages")) {
      throw settings
          .get("vintages")
          .problem(
              "vintages list only the rows that differ, which does not show where uneven spans end",
              "Remove 'vintages'.");
    }
    Observations observations = new Observations(settings, table, false);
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
        new Vintages(settings, scenario.regions(), table.columns(), labels, lastKnown, inputs);
    // An edition's latest days were as incomplete then as the table's are now.
    int days = observations.incompleteDays();
    int complete =
        days == 0 ? Integer.MAX_VALUE : scenario.timeline().day(table.lastDay()) + 1 - days;
    IntPredicate incomplete =
        end ->
            end > complete
                || (vintages.hasEdition()
                    && end > lastFittedDay + 1 - days
                    && end <= lastFittedDay + 1);
    List<Series> series =
        table.columns().stream()
            .flatMap(
                name ->
                    column(
                        name, vintages.applyTo(name, table.series(name)), observations, incomplete)
                        .stream())
            .toList();
    observations.warn(inputs);
    if (scenario.reporting().stream()
        .anyMatch(layer -> layer.closed().isEver() && table.columns().contains(layer.measure()))) {
      inputs.withdraw(Observations.HELD_OVER);
    }
    return series;
  }

  private List<Series> column(
      String name,
      SortedMap<Integer, NavigableMap<LocalDate, Double>> byRegion,
      Observations observations,
      IntPredicate incomplete) {
    Measures measures = scenario.measures();
    int measure = measures.asObserved(measures.find(name));
    if (measure >= measures.infections()
        && measure < measures.infectionsIn(scenario.settings().size())) {
      inputs.warn(
          settings.place(),
          "'"
              + name
              + "' has no reporting layer, so this assumes that every infection is seen on its day."
              + " Add one under 'reporting' in the scenario.");
    }
    if (!ages.isAll() && !measures.isByAge(measure)) {
      throw settings
          .get(AgeLabels.KEY)
          .problem(
              "the scenario's reports of '" + name + "' are summed over ages",
              "Add byAge: true to its layer under 'reporting'.");
    }
    int all = scenario.regions().size();
    List<Series> series = new ArrayList<>();
    byRegion.forEach(
        (region, rows) -> series.add(series(name, measure, region, rows, observations)));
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
    for (Series one : series) {
      for (int from : List.copyOf(one.values().keySet())) {
        if (incomplete.test(one.end(from))) {
          one.incomplete().put(from, Math.max(0, requireNonNull(one.values().remove(from))));
        }
      }
      observations.tidy(
          new Observations.Counts(one.spans(), one.values()),
          one.name(),
          scenario.regions().id(one.region()),
          scenario.timeline(),
          lastFittedDay);
    }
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
    Observations.Counts counts =
        observations.values(name, region, written, flow, timeline, firstDay);
    NavigableMap<Integer, Double> values = counts.values();
    NavigableMap<LocalDate, Double> earlier =
        written.headMap(timeline.date(values.isEmpty() ? firstDay : values.firstKey()), false);
    double before =
        cumulative && !earlier.isEmpty()
            ? earlier.lastEntry().getValue()
            : earlier.values().stream().mapToDouble(Double::doubleValue).sum();
    return new Series(
        name,
        measure,
        flow,
        region == DatedTable.NO_REGION ? scenario.regions().size() : region,
        ages,
        counts.spans(),
        values,
        new TreeMap<>(),
        Math.max(0, before),
        null);
  }
}
