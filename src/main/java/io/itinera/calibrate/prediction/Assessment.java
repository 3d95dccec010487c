package io.itinera.calibrate.prediction;

import static java.util.Objects.requireNonNull;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.observation.Cadence;
import io.itinera.calibrate.observation.Series;
import io.itinera.model.people.Regions;
import io.itinera.stats.Scores;
import io.itinera.stats.Summary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * How one column of observations is matched, in the fitted periods or the held-out ones.
 *
 * @param level "all" for the sum over regions, or "regions" for each region's own series
 * @param cadence null if the periods are uneven
 * @param naive the scores of carrying the last fitted value forward; null for the fitted periods
 */
public record Assessment(
    String measure,
    String level,
    @Nullable Cadence cadence,
    boolean share,
    boolean heldOut,
    Scores model,
    @Nullable Scores naive) {
  public static final String BY_REGION = "regions";

  public static List<Assessment> of(Calibration calibration, Prediction prediction) {
    int regions = calibration.scenario().regions().size();
    Map<List<Object>, List<Series>> groups = new LinkedHashMap<>();
    for (Series series : calibration.withSums()) {
      groups
          .computeIfAbsent(
              List.of(series.name(), series.spans().cadence(), series.region() == regions),
              key -> new ArrayList<>())
          .add(series);
    }
    List<Assessment> assessments = new ArrayList<>();
    for (List<Series> group : groups.values()) {
      List<Scores.Forecast> fitted = new ArrayList<>();
      List<Scores.Forecast> heldOut = new ArrayList<>();
      List<Scores.Forecast> naive = new ArrayList<>();
      for (Series series : group) {
        NavigableMap<Integer, Double> past = series.upTo(calibration.lastFittedDay());
        past.forEach(
            (from, value) ->
                fitted.add(Scores.Forecast.ofSample(value, prediction.sorted(series, from))));
        series
            .after(calibration.lastFittedDay())
            .forEach(
                (from, value) -> {
                  heldOut.add(Scores.Forecast.ofSample(value, prediction.sorted(series, from)));
                  if (!past.isEmpty()) {
                    naive.add(naive(series, past, from, value));
                  }
                });
      }
      Series first = group.get(0);
      Cadence cadence =
          group.stream().allMatch(series -> series.spans().isRegular())
              ? first.spans().cadence()
              : null;
      String level = first.region() == regions || regions == 1 ? Regions.ALL : BY_REGION;
      if (!fitted.isEmpty()) {
        assessments.add(
            new Assessment(
                first.name(), level, cadence, first.isShare(), false, Scores.of(fitted), null));
      }
      if (!heldOut.isEmpty()) {
        // A baseline on other periods than the model's would not be a comparison.
        assessments.add(
            new Assessment(
                first.name(),
                level,
                cadence,
                first.isShare(),
                true,
                Scores.of(heldOut),
                naive.size() == heldOut.size() ? Scores.of(naive) : null));
      }
    }
    return assessments;
  }

  /**
   * A random walk from the last value: past changes, made symmetric, grow as the root of the
   * horizon. Each value is first scaled to the days, or the sample, of the period that is forecast.
   */
  public static Scores.Forecast naive(
      Series series, NavigableMap<Integer, Double> past, int from, double observed) {
    IntToDoubleFunction scaled =
        day ->
            requireNonNull(past.get(day)) * ((double) series.exposure(from) / series.exposure(day));
    double[] changes =
        past.keySet().stream()
            .filter(day -> past.containsKey(series.end(day)))
            .mapToDouble(day -> scaled.applyAsDouble(series.end(day)) - scaled.applyAsDouble(day))
            .flatMap(change -> DoubleStream.of(change, -change))
            .sorted()
            .toArray();
    double last = scaled.applyAsDouble(past.lastKey());
    double growth = Math.sqrt(series.spans().count(past.lastKey(), from));
    return new Scores.Forecast(
        observed,
        last,
        Scores.levels()
            .map(
                level ->
                    Math.max(
                        0,
                        last
                            + (changes.length == 0
                                ? 0
                                : growth * Summary.quantile(changes, level))))
            .toArray());
  }
}
