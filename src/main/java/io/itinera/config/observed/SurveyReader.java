package io.itinera.config.observed;

import io.itinera.calibrate.observation.AgeBand;
import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.observation.Survey;
import io.itinera.config.counts.DatedTable;
import io.itinera.config.counts.Observations;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.engine.ObservationNoise;
import io.itinera.model.Scenario;
import io.itinera.numerics.CountLikelihood;
import io.itinera.problem.Spelling;
import io.itinera.table.Numbers;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads a table of shares, each so many positive of so many sampled, into series. */
final class SurveyReader {
  static final String KEY = "share";
  private static final String POSITIVE = "positive";
  private static final String NEGATIVE = "negative";
  private static final String SAMPLED = "sampled";
  private static final List<String> FOR_COUNTS =
      List.of(
          "cumulative",
          "lineList",
          "measure",
          "measures",
          "negative",
          "sumRegions",
          "vintages",
          Observations.INCOMPLETE);

  private final TableSource source;
  private final Node settings;
  private final Node share;
  private final Scenario scenario;
  private final Inputs inputs;

  SurveyReader(TableSource source, Scenario scenario, Inputs inputs) {
    this.source = source;
    this.scenario = scenario;
    this.inputs = inputs;
    settings = source.settings();
    share =
        settings
            .get(KEY)
            .allow("states", "counts", "among", "sensitivity", "specificity", "correlation");
    for (String key : FOR_COUNTS) {
      if (settings.has(key)) {
        throw settings
            .get(key)
            .problem("'" + key + "' is for counts, and this table has shares", "Remove it.");
      }
    }
  }

  List<Series> read(AgeBand ages, Predicate<String> labels, int firstDay) {
    SampledMeasures measures = SampledMeasures.read(share, scenario);
    double sensitivity = number("sensitivity", 1, 1);
    double specificity = number("specificity", 1, 1);
    if (sensitivity + specificity <= 1) {
      throw share.problem(
          "the sensitivity and the specificity add up to 1 or less, so the test is no better than"
              + " chance",
          "Give each as a share, such as 0.95.");
    }
    ObservationNoise.Sampling noise = new ObservationNoise.Sampling(number("correlation", 0, 0.99));
    String name = KEY + "." + measures.label();
    DatedTable table =
        new DatedTable(
            source, scenario.regions(), List.of(POSITIVE, SAMPLED, NEGATIVE), true, labels, null);
    if (table.columns().size() < 2 || !table.columns().contains(POSITIVE)) {
      throw settings.problem(
          "shares need the columns 'positive' and either 'sampled' or 'negative'; the table has "
              + Spelling.list(table.offered()),
          "Name them, as in columns: {positive: ITS_NAME, sampled: ITS_NAME}.");
    }
    Observations observations = new Observations(settings, table, false);
    SortedMap<Integer, NavigableMap<LocalDate, Double>> sizes = sizes(table);
    List<Series> series = new ArrayList<>();
    table
        .series(POSITIVE)
        .forEach(
            (region, rows) -> {
              NavigableMap<LocalDate, Double> sampled = sizes.getOrDefault(region, new TreeMap<>());
              rows.forEach((date, positive) -> check(positive, sampled.get(date), date, region));
              // A sample without a result is missing.
              sampled.keySet().retainAll(rows.keySet());
              Observations.Counts positives =
                  observations.values(POSITIVE, region, rows, true, scenario.timeline(), firstDay);
              NavigableMap<Integer, Integer> tested = new TreeMap<>();
              observations
                  .values(SAMPLED, region, sampled, true, scenario.timeline(), firstDay)
                  .values()
                  .forEach((from, size) -> tested.put(from, size.intValue()));
              tested.values().removeIf(size -> size == 0);
              positives.values().keySet().retainAll(tested.keySet());
              if (!tested.isEmpty()) {
                series.add(
                    new Series(
                        name,
                        measures.sought().get(0),
                        false,
                        region == DatedTable.NO_REGION ? scenario.regions().size() : region,
                        ages,
                        positives.spans(),
                        positives.values(),
                        new TreeMap<>(),
                        0,
                        new Survey(
                            measures.sought(),
                            measures.among(),
                            tested,
                            sensitivity,
                            specificity,
                            noise)));
              }
            });
    if (series.isEmpty()) {
      inputs.warn(
          settings.place(),
          "no sample lies wholly between the start of the fit and the end of the scenario, so none"
              + " is used.");
    }
    return series;
  }

  private static SortedMap<Integer, NavigableMap<LocalDate, Double>> sizes(DatedTable table) {
    if (table.columns().contains(SAMPLED)) {
      return table.series(SAMPLED);
    }
    SortedMap<Integer, NavigableMap<LocalDate, Double>> sizes = table.series(NEGATIVE);
    table
        .series(POSITIVE)
        .forEach(
            (region, rows) ->
                rows.forEach(
                    (date, positive) ->
                        sizes
                            .getOrDefault(region, new TreeMap<>())
                            .computeIfPresent(date, (same, negative) -> negative + positive)));
    return sizes;
  }

  private double number(String key, double fallback, double most) {
    return share.find(key).map(node -> node.number(0, most)).orElse(fallback);
  }

  private void check(double positive, @Nullable Double sampled, LocalDate date, int region) {
    String row =
        "the row for "
            + date
            + (region < 0 ? "" : " in region '" + scenario.regions().id(region) + "'")
            + " has "
            + Numbers.shortest(positive)
            + " positive";
    if (sampled == null) {
      throw settings.problem(
          row + ", and no number sampled", "Add that, or leave the row out with 'except'.");
    } else if (positive < 0
        || positive > sampled
        || positive % 1 != 0
        || sampled % 1 != 0
        || sampled > CountLikelihood.MOST) {
      throw settings.problem(
          row + " of " + Numbers.shortest(sampled) + " sampled",
          "Give whole numbers of people, up to "
              + Numbers.readable(CountLikelihood.MOST)
              + ", and not percentages. No more can be positive than were sampled.");
    }
  }
}
