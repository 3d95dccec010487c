package io.itinera.calibrate.observation;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.ObservationNoise;
import io.itinera.engine.Trajectory;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The observations of one measure in one region, or in all together.
 *
 * @param column the column's name
 * @param measure what it is compared with; for a survey, the first that it looks for
 * @param flow whether a period's days are summed; people in a state are averaged
 * @param values by the first day of the period; a period that is absent is missing
 * @param incomplete likewise, the latest counts, which are still coming in and are neither fitted
 *     nor scored
 * @param before the total of earlier rows, where a running total starts
 * @param survey the samples, if the values are their positives
 */
public record Series(
    String column,
    int measure,
    boolean flow,
    int region,
    AgeBand ages,
    Spans spans,
    NavigableMap<Integer, Double> values,
    NavigableMap<Integer, Double> incomplete,
    double before,
    @Nullable Survey survey)
    implements Serializable {

  /** As results call it: cases, or cases[0-19]. */
  public String name() {
    return ages.isAll() ? column : column + "[" + ages.label() + "]";
  }

  /** Equal for two series that count the same thing, in whatever region. */
  public List<Object> subject() {
    return List.of(survey == null ? measure : survey.sought(), ages.groups());
  }

  public boolean isShare() {
    return survey != null;
  }

  /** The day after a period's last. */
  public int end(int from) {
    return spans.end(from);
  }

  /** What a period's value is in proportion to: its days, or the people sampled. */
  public int exposure(int from) {
    return survey != null ? survey.size(from) : flow ? spans.days(from) : 1;
  }

  /**
   * What a trajectory has for the period that begins on a day. Of a survey, that is the expected
   * positives.
   */
  public double simulated(Trajectory trajectory, int from) {
    return survey != null
        ? survey.size(from) * share(trajectory, from, end(from))
        : sum(trajectory, from, measure) / (flow ? 1 : spans.days(from));
  }

  /** Likewise, but a survey's sample is drawn, with the luck of a key. */
  public double observable(Trajectory trajectory, int from, long key) {
    if (survey == null) {
      return simulated(trajectory, from);
    }
    long own = Keys.child(Keys.child(key, name().hashCode()), region);
    return survey
        .noise()
        .draw(
            survey.size(from),
            share(trajectory, from, end(from)),
            new KeyedRandom().seek(own, Purpose.REPORTING, from));
  }

  /** The share that a survey would find positive on some days. */
  public double share(Trajectory trajectory, int from, int to) {
    return requireNonNull(survey).chance(trajectory, from, to, region, ages);
  }

  /** The log-probability of a survey's positives, if each of its sample is one with some chance. */
  double logPositives(int from, double count, double chance) {
    return requireNonNull(survey).noise().logProbability(count, survey.size(from), chance);
  }

  /** Any measure's sum over a period, among this series' people. */
  double sum(Trajectory trajectory, int from, int of) {
    return ages.sum(trajectory, from, end(from), region, of);
  }

  /** That of a period's count, which is one count even if it is a mean of several days. */
  public ObservationNoise noise(
      Likelihood likelihood, Model model, Trajectory trajectory, int from) {
    int regions = model.regions().size();
    ObservationNoise[] daily = new ObservationNoise[region == regions ? regions : 1];
    Arrays.setAll(daily, k -> likelihood.noise(model, measure, region == regions ? k : region));
    return daily.length == 1 && daily[0].dispersion() == 0
        ? daily[0]
        : ObservationNoise.ofSum(daily, parts(model, trajectory, from));
  }

  /**
   * A trajectory's values that make up a period and have noise of their own: by day, age and
   * region.
   */
  private double[] parts(Model model, Trajectory trajectory, int from) {
    int regions = model.regions().size();
    int width = region == regions ? regions : 1;
    int groups = model.measures().isByAge(measure) ? model.strata().ages().size() : 1;
    double[] parts = new double[spans.days(from) * groups * width];
    Arrays.setAll(
        parts,
        i -> {
          int age = i / width % groups;
          return ages.has(age)
              ? trajectory.get(
                  from + i / width / groups, region == regions ? i % width : region, age, measure)
              : 0;
        });
    return parts;
  }

  /** The same measure and periods, to be read from a trajectory in another region. */
  public Series in(int otherRegion) {
    return new Series(
        column, measure, flow, otherRegion, ages, spans, values, incomplete, before, survey);
  }

  /** The same measure in its cadence's own periods, without observations. */
  public Series regular() {
    return new Series(
        column,
        measure,
        flow,
        region,
        ages,
        spans.regular(),
        new TreeMap<>(),
        new TreeMap<>(),
        0,
        survey);
  }

  /** The periods that end on or before a day. */
  public NavigableMap<Integer, Double> upTo(int lastDay) {
    return values.headMap(spans.start(lastDay + 1), false);
  }

  /** The periods that end after a day. */
  public NavigableMap<Integer, Double> after(int lastDay) {
    return values.tailMap(spans.start(lastDay + 1), true);
  }

  /** The first day of every whole period in a run, observed or not. */
  public int[] grid(int days) {
    return spans.within(0, days).toArray();
  }

  /** The sum over regions, for the spans that all of them have. */
  public static Series sum(List<Series> parts, int allRegions) {
    Series first = parts.get(0);
    Map<Integer, Integer> ends = new HashMap<>();
    NavigableMap<Integer, Double> sums = sums(parts, Series::values, ends);
    NavigableMap<Integer, Double> incomplete = sums(parts, Series::incomplete, ends);
    return new Series(
        first.column,
        first.measure,
        first.flow,
        allRegions,
        first.ages,
        first.spans.joining(ends),
        sums,
        incomplete,
        parts.stream().mapToDouble(Series::before).sum(),
        null);
  }

  /**
   * Where one part joins several periods, the others' are joined too. {@code ends} receives each
   * sum's.
   */
  private static NavigableMap<Integer, Double> sums(
      List<Series> parts,
      Function<Series, NavigableMap<Integer, Double>> which,
      Map<Integer, Integer> ends) {
    NavigableMap<Integer, Double> sums = new TreeMap<>();
    Series first = parts.get(0);
    NavigableMap<Integer, Double> own = which.apply(first);
    for (int from : own.keySet()) {
      if (!allBeginOn(parts, from)) {
        continue;
      }
      int last = from;
      while (!allBeginOn(parts, first.end(last)) && own.containsKey(first.end(last))) {
        last = first.end(last);
      }
      int end = first.end(last);
      double sum =
          parts.stream().mapToDouble(part -> part.over(which.apply(part), from, end)).sum();
      if (allBeginOn(parts, end) && !Double.isNaN(sum)) {
        sums.put(from, sum);
        ends.put(from, end);
      }
    }
    return sums;
  }

  private static boolean allBeginOn(List<Series> parts, int day) {
    return parts.stream().allMatch(part -> part.spans.start(day) == day);
  }

  /** The sum of some whole periods, or for a state their mean. NaN if one is missing. */
  private double over(Map<Integer, Double> known, int from, int end) {
    return spans
        .within(from, end)
        .mapToDouble(
            day ->
                known.getOrDefault(day, Double.NaN)
                    * (flow ? 1 : (double) spans.days(day) / (end - from)))
        .sum();
  }

  /** Without the periods that end after a day. */
  public Series through(int lastDay) {
    return new Series(
        column,
        measure,
        flow,
        region,
        ages,
        spans,
        new TreeMap<>(upTo(lastDay)),
        new TreeMap<>(incomplete.headMap(spans.start(lastDay + 1), false)),
        before,
        survey);
  }
}
