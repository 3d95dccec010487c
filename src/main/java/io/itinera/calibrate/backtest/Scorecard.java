package io.itinera.calibrate.backtest;

import static java.util.Objects.requireNonNull;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.prediction.Assessment;
import io.itinera.model.people.Regions;
import io.itinera.stats.Scores;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The scores of a backtest's forecasts, of the naive ones, and of other models' on the same tasks.
 */
public final class Scorecard {
  public static final String OURS = "itinera";
  public static final String NAIVE = "naive";

  /** What a forecast is of: a period that begins on the day {@code from}, so many periods ahead. */
  public record Task(String measure, int region, int from, int horizon) {}

  /** One model's score on one task, with the count that it was scored against. */
  public record Score(
      String model, Task task, double observed, double wis, boolean inside50, boolean inside95) {}

  /**
   * A model's mean scores over some tasks.
   *
   * @param relativeWis over the naive forecast's, on the same tasks
   * @param ours Itinera's WIS over this model's, on the same tasks
   */
  public record Mean(
      int forecasts,
      double wis,
      double relativeWis,
      double ours,
      double coverage50,
      double coverage95) {}

  private final Map<String, Map<Task, Score>> byModel = new LinkedHashMap<>();
  private final int regions;

  /**
   * {@code truth} has the counts as they are finally known. Forecasts of periods that it lacks are
   * not scored.
   */
  public Scorecard(List<PeriodForecast> forecasts, Calibration truth, List<Score> others) {
    regions = truth.scenario().regions().size();
    byModel.put(OURS, new LinkedHashMap<>());
    byModel.put(NAIVE, new LinkedHashMap<>());
    Map<List<Object>, Series> observed = new HashMap<>();
    truth
        .withSums()
        .forEach(series -> observed.put(List.of(series.name(), series.region()), series));
    for (PeriodForecast forecast : forecasts) {
      Series series = observed.get(List.of(forecast.measure(), forecast.region()));
      Double count =
          series == null || series.spans().days(forecast.from()) != forecast.days()
              ? null
              : series.values().get(forecast.from());
      if (count != null) {
        add(OURS, taskOf(forecast), count, forecast.quantiles());
        add(NAIVE, taskOf(forecast), count, forecast.naive());
      }
    }
    others.stream().filter(score -> of(OURS).containsKey(score.task())).forEach(this::add);
  }

  public static Task taskOf(PeriodForecast forecast) {
    return new Task(forecast.measure(), forecast.region(), forecast.from(), forecast.horizon());
  }

  private void add(String model, Task task, double count, double[] quantiles) {
    Scores.Forecast forecast = new Scores.Forecast(count, Double.NaN, quantiles);
    add(new Score(model, task, count, forecast.wis(), forecast.inside50(), forecast.inside95()));
  }

  private void add(Score score) {
    byModel.computeIfAbsent(score.model(), key -> new LinkedHashMap<>()).put(score.task(), score);
  }

  /** Itinera, the naive forecast, and then the others. */
  public Set<String> models() {
    return byModel.keySet();
  }

  public Map<Task, Score> of(String model) {
    return requireNonNull(byModel.get(model));
  }

  /** As in {@link Assessment#level}. */
  public String level(Task task) {
    return task.region() == regions || regions == 1 ? Regions.ALL : Assessment.BY_REGION;
  }

  /** Empty if the model has none of the chosen tasks. */
  public Optional<Mean> mean(String model, Predicate<Task> chosen) {
    List<Score> scores =
        of(model).values().stream().filter(score -> chosen.test(score.task())).toList();
    ToDoubleFunction<String> total =
        other ->
            scores.stream()
                .mapToDouble(score -> requireNonNull(of(other).get(score.task())).wis())
                .sum();
    double count = scores.size();
    double own = total.applyAsDouble(model);
    return scores.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Mean(
                scores.size(),
                own / count,
                own / total.applyAsDouble(NAIVE),
                total.applyAsDouble(OURS) / own,
                scores.stream().filter(Score::inside50).count() / count,
                scores.stream().filter(Score::inside95).count() / count));
  }

  /** How many of the other models' scores are against a count that differs from ours by over 1%. */
  public long againstOtherCounts() {
    return byModel.values().stream()
        .flatMap(scores -> scores.values().stream())
        .filter(
            score ->
                Math.abs(score.observed() - requireNonNull(of(OURS).get(score.task())).observed())
                    > 0.01 * Math.abs(score.observed()) + 0.5)
        .count();
  }
}
