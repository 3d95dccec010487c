package io.itinera.calibrate.gradient;

import static io.itinera.calibrate.gradient.Recorder.ONE;
import static io.itinera.calibrate.gradient.Recorder.ZERO;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.observation.Likelihood;
import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.observation.Survey;
import io.itinera.calibrate.observation.Target;
import io.itinera.engine.ObservationNoise;
import io.itinera.model.Model;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Reporting;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Operator;
import io.itinera.model.people.Strata;
import java.util.ArrayList;
import java.util.List;

/** Records a log-likelihood, up to a constant, as the days reach the observations. */
final class RecordedLikelihood {
  private static final double LEAST_MEAN = 1e-12;

  /** Below it, the logarithms of gamma functions cancel, and the counts are all but Poisson. */
  private static final double LEAST_DISPERSION = 1e-8;

  /** A measure on one day in one stratum, which has noise of its own. */
  private record Part(int mean, int stratum) {}

  private final Recorder tape;
  private final RecordedValues values;
  private final Model model;
  private final Target target;
  private final Likelihood likelihood;
  private final List<int[][]> days = new ArrayList<>();
  private int next;
  private int sum = ZERO;

  RecordedLikelihood(Recorder tape, RecordedValues values, Model model, Calibration calibration) {
    this.tape = tape;
    this.values = values;
    this.model = model;
    target = calibration.target();
    likelihood = calibration.settings().likelihood();
  }

  int sum() {
    return sum;
  }

  /** Takes the next day's counts, by stratum and measure. */
  void add(int[][] counts) {
    days.add(counts);
    for (;
        next < target.size() && target.series(next).end(target.from(next)) <= days.size();
        next++) {
      sum = tape.plus(sum, term(target.series(next), target.from(next), target.observed(next)));
    }
  }

  private int term(Series series, int from, double count) {
    Survey survey = series.survey();
    if (survey != null) {
      return tape.apply(
          new Primitive.Positives(survey.noise()),
          tape.constant(count),
          tape.constant(survey.size(from)),
          chance(survey, series, from));
    }
    List<Part> parts = parts(series, from, List.of(series.measure()));
    int mean = tape.scaled(series.flow() ? 1 : 1.0 / series.spans().days(from), total(parts));
    return logProbability(
        tape.constant(count),
        tape.atLeast(LEAST_MEAN, mean),
        likelihood == Likelihood.POISSON ? ZERO : dispersion(series, parts));
  }

  private int logProbability(int count, int mean, int dispersion) {
    int poisson = tape.times(count, tape.log(mean));
    if (dispersion == ZERO) {
      return tape.minus(poisson, mean);
    }
    int size = tape.over(ONE, tape.atLeast(LEAST_DISPERSION, dispersion));
    int both = tape.plus(count, size);
    int ways =
        tape.plus(logGamma(both), tape.minus(tape.times(size, tape.log(size)), logGamma(size)));
    return tape.plusProduct(
        tape.plus(poisson, ways), tape.scaled(-1, both), tape.log(tape.plus(mean, size)));
  }

  private int logGamma(int x) {
    return tape.apply(new Primitive.LogGamma(), x, ZERO, ZERO);
  }

  /** As {@link ObservationNoise#ofSum} has it. */
  private int dispersion(Series series, List<Part> parts) {
    Expression daily =
        model.scenario().reporting().stream()
            .filter(
                layer ->
                    model.measures().find(layer.measure() + Measures.REPORTED_SUFFIX)
                        == series.measure())
            .findFirst()
            .map(Reporting::dispersion)
            .orElse(null);
    if (daily == null || parts.size() <= 1) {
      return daily == null
          ? ZERO
          : values.at(daily, 0, parts.isEmpty() ? 0 : parts.get(0).stratum());
    }
    int squares = ZERO;
    for (Part part : parts) {
      squares =
          tape.plusProduct(
              squares, tape.times(part.mean(), part.mean()), values.at(daily, 0, part.stratum()));
    }
    int total = tape.atLeast(LEAST_MEAN, total(parts));
    return tape.over(squares, tape.times(total, total));
  }

  private int chance(Survey survey, Series series, int from) {
    int share =
        tape.over(
            total(parts(series, from, survey.sought())),
            tape.atLeast(LEAST_MEAN, total(parts(series, from, survey.among()))));
    return tape.plusProduct(
        tape.constant(1 - survey.specificity()),
        tape.apply(Operator.MIN, share, ONE, ZERO),
        tape.constant(survey.sensitivity() + survey.specificity() - 1));
  }

  /** Those of some measures in a series' period that can be above 0. */
  private List<Part> parts(Series series, int from, List<Integer> measures) {
    Strata strata = model.strata();
    boolean everywhere = series.region() == model.regions().size();
    int end = everywhere ? strata.size() : strata.of(series.region() + 1, 0);
    List<Part> parts = new ArrayList<>();
    for (int[][] day : days.subList(from, series.end(from))) {
      for (int s = everywhere ? 0 : strata.of(series.region(), 0); s < end; s++) {
        for (int measure : measures) {
          if (series.ages().has(strata.age(s)) && day[s][measure] != ZERO) {
            parts.add(new Part(day[s][measure], s));
          }
        }
      }
    }
    return parts;
  }

  private int total(List<Part> parts) {
    return parts.stream().mapToInt(Part::mean).reduce(ZERO, tape::plus);
  }
}
