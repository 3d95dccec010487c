package io.itinera.calibrate.observation;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.ObservationNoise;
import io.itinera.engine.Trajectory;
import io.itinera.model.Model;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The observations of one measure in one region, or in all together.
 *
 * @param name the column's name
 * @param measure what it is compared with
 * @param flow whether a period's days are summed; people in a state are averaged
 * @param period days in each observation
 * @param values by the first day of the period; a period that is absent is missing
 * @param before the total of earlier rows, where a running total starts
 */
public record Series(
    String name,
    int measure,
    boolean flow,
    int region,
    int period,
    NavigableMap<Integer, Double> values,
    double before)
    implements Serializable {
  /** What a trajectory has for the period that begins on a day. */
  public double simulated(Trajectory trajectory, int from) {
    return trajectory.sum(from, from + period, region, measure) / (flow ? 1 : period);
  }

  /** That of a period's observation, which is one count even if it is a mean of several days. */
  public ObservationNoise noise(
      Likelihood likelihood, Model model, Trajectory trajectory, int from) {
    int regions = model.regions().size();
    ObservationNoise[] daily = new ObservationNoise[region == regions ? regions : 1];
    Arrays.setAll(daily, k -> likelihood.noise(model, measure, region == regions ? k : region));
    return daily.length == 1 && daily[0].dispersion() == 0
        ? daily[0]
        : ObservationNoise.ofSum(daily, parts(trajectory, from, regions));
  }

  /** A trajectory's values for each day and region that make up a period. */
  private double[] parts(Trajectory trajectory, int from, int regions) {
    int width = region == regions ? regions : 1;
    double[] parts = new double[period * width];
    Arrays.setAll(
        parts,
        i -> trajectory.get(from + i / width, region == regions ? i % width : region, measure));
    return parts;
  }

  /** The same measure and periods, to be read from a trajectory in another region. */
  public Series in(int otherRegion) {
    return new Series(name, measure, flow, otherRegion, period, values, before);
  }

  /** The periods that end on or before a day. */
  public NavigableMap<Integer, Double> upTo(int lastDay) {
    return values.headMap(lastDay - period + 1, true);
  }

  /** The periods that end after a day. */
  public NavigableMap<Integer, Double> after(int lastDay) {
    return values.tailMap(lastDay - period + 1, false);
  }

  /** The first day of every whole period in a run, observed or not. */
  public int[] grid(int days) {
    return IntStream.iterate(
            values.firstKey() % period, from -> from + period <= days, from -> from + period)
        .toArray();
  }

  /** The sum over regions, for the periods that all of them have. */
  public static Series sum(List<Series> parts, int allRegions) {
    Series first = parts.get(0);
    NavigableMap<Integer, Double> sums = new TreeMap<>();
    for (int from : first.values.keySet()) {
      if (parts.stream().allMatch(part -> part.values.containsKey(from))) {
        sums.put(
            from, parts.stream().mapToDouble(part -> requireNonNull(part.values.get(from))).sum());
      }
    }
    return new Series(
        first.name,
        first.measure,
        first.flow,
        allRegions,
        first.period,
        sums,
        parts.stream().mapToDouble(Series::before).sum());
  }

  /** Without the periods that end after a day. */
  public Series through(int lastDay) {
    return new Series(name, measure, flow, region, period, new TreeMap<>(upTo(lastDay)), before);
  }
}
