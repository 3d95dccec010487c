package io.itinera.calibrate.backtest;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Checkpoints;
import io.itinera.calibrate.core.PastDigest;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.filter.Forecaster;
import io.itinera.calibrate.observation.Period;
import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.prediction.Assessment;
import io.itinera.calibrate.prediction.Cautions;
import io.itinera.calibrate.prediction.Prediction;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.execute.ThreadExecutor;
import io.itinera.stats.Scores;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Forecasts from some past dates, each knowing nothing later.
 *
 * @param origins the problem as it stood at each, in order
 * @param horizons how many periods ahead
 */
public record Backtest(List<Calibration> origins, int horizons) {
  /** The cautions are those of the last origin's fit. */
  public record Result(List<PeriodForecast> forecasts, List<String> cautions, int refused)
      implements Serializable {}

  public Result run(Executor executor, Progress progress) {
    List<List<Calibration>> passes = passes();
    List<Result> results = new ArrayList<>();
    progress.begin("Origins", origins.size());
    AtomicInteger done = new AtomicInteger();
    int ahead = horizons;
    if (executor.isRemote() && passes.size() > 1) {
      executor.spread(
          passes.size(),
          index -> forecast(passes.get((int) index), ahead, new ThreadExecutor(1), () -> {}),
          result -> {
            progress.reach(done.addAndGet(passes.get(results.size()).size()));
            return results.add(result);
          });
    } else {
      passes.forEach(
          pass ->
              results.add(
                  forecast(pass, ahead, executor, () -> progress.reach(done.incrementAndGet()))));
    }
    return new Result(
        results.stream().flatMap(result -> result.forecasts().stream()).toList(),
        results.get(results.size() - 1).cautions(),
        results.stream().mapToInt(Result::refused).sum());
  }

  /**
   * The origins that one fit can serve. A filter goes on from one to the next unless the past has
   * been revised.
   */
  public List<List<Calibration>> passes() {
    List<List<Calibration>> passes = new ArrayList<>();
    Calibration before = null;
    for (Calibration origin : origins) {
      if (before == null
          || !origin.settings().method().isSequential()
          || PastDigest.ofTables(before, before.lastFittedDay() + 1)
              != PastDigest.ofTables(origin, before.lastFittedDay() + 1)) {
        passes.add(new ArrayList<>());
      }
      passes.get(passes.size() - 1).add(origin);
      before = origin;
    }
    return passes;
  }

  private static Result forecast(
      List<Calibration> pass, int horizons, Executor executor, Runnable afterOrigin) {
    Forecaster filter =
        pass.get(0).settings().method().isSequential()
            ? new Forecaster(pass.get(0), executor)
            : null;
    List<PeriodForecast> forecasts = new ArrayList<>();
    List<String> cautions = List.of();
    int refused = 0;
    for (Calibration origin : pass) {
      List<Period> periods = periods(origin, origin.observed(), horizons);
      if (periods.isEmpty()) {
        throw origin
            .place()
            .problem(
                "nothing can be forecast from "
                    + origin.scenario().timeline().date(origin.lastFittedDay())
                    + ", since no series of counts has a complete observation by then and a period"
                    + " that begins next",
                "Choose a later --from.");
      }
      List<double[]> draws;
      if (filter != null) {
        draws = filter.forecast(origin, periods);
        cautions = filter.cautions(origin);
      } else {
        Posterior posterior = origin.fit(executor, Progress.SILENT, Checkpoints.NONE);
        int end = periods.stream().mapToInt(Period::end).max().orElseThrow();
        // A filter's runs have already gone on to the scenario's end.
        Calibration predicted =
            posterior.filter() != null ? origin : origin.with(origin.scenario().firstDays(end));
        Prediction prediction =
            Prediction.of(
                predicted, posterior, origin.settings().draws(), executor, Progress.SILENT);
        draws =
            prediction.ensemble().trajectories().stream()
                .map(
                    run ->
                        periods.stream()
                            .mapToDouble(period -> period.series().simulated(run, period.from()))
                            .toArray())
                .toList();
        cautions = Cautions.about(predicted, posterior, prediction, List.of());
      }
      refused += origin.settings().draws() - draws.size();
      periods(origin, origin.withSums(), horizons)
          .forEach(period -> summarised(origin, period, periods, draws).ifPresent(forecasts::add));
      afterOrigin.run();
    }
    return new Result(forecasts, cautions, refused);
  }

  /**
   * The next periods of each series of counts that has a past, and a period that ends with the
   * origin.
   */
  private static List<Period> periods(Calibration origin, List<Series> all, int horizons) {
    int first = origin.lastFittedDay() + 1;
    return all.stream()
        .filter(
            series ->
                !series.isShare()
                    && !series.upTo(first - 1).isEmpty()
                    && series.spans().start(first) == first)
        .flatMap(
            series ->
                series
                    .spans()
                    .within(first, origin.scenario().timeline().days())
                    .limit(horizons)
                    .mapToObj(from -> new Period(series, from)))
        .toList();
  }

  /**
   * A sum over regions that is not itself observed is the sum of the regions' draws. It is empty if
   * some region's stop short of it.
   */
  private static Optional<PeriodForecast> summarised(
      Calibration origin, Period target, List<Period> drawn, List<double[]> draws) {
    Series series = target.series();
    int[] alike =
        IntStream.range(0, drawn.size())
            .filter(
                k ->
                    drawn.get(k).from() >= target.from()
                        && drawn.get(k).end() <= target.end()
                        && drawn.get(k).series().subject().equals(series.subject()))
            .toArray();
    int[] own =
        Arrays.stream(alike)
            .filter(k -> drawn.get(k).series().region() == series.region())
            .toArray();
    int days = series.spans().days(target.from());
    IntUnaryOperator daysOf = k -> drawn.get(k).end() - drawn.get(k).from();
    if (own.length == 0
        && Arrays.stream(alike).map(daysOf).sum() < days * origin.scenario().regions().size()) {
      return Optional.empty();
    }
    double[] sorted =
        draws.stream()
            .mapToDouble(
                draw ->
                    Arrays.stream(own.length > 0 ? own : alike)
                        .mapToDouble(
                            k ->
                                draw[k]
                                    * (series.flow() ? 1 : (double) daysOf.applyAsInt(k) / days))
                        .sum())
            .sorted()
            .toArray();
    int last = origin.lastFittedDay();
    return Optional.of(
        new PeriodForecast(
            last,
            series.spans().count(last + 1, target.end()),
            target.from(),
            series.name(),
            series.region(),
            days,
            Scores.Forecast.ofSample(Double.NaN, sorted).quantiles(),
            Assessment.naive(series, series.upTo(last), target.from(), Double.NaN).quantiles()));
  }
}
