package io.itinera.experiment;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.Trajectory;
import io.itinera.engine.meanfield.MeanFieldSimulation;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import io.itinera.stats.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A baseline and its counterfactuals, whose replicates are paired by position. */
public record Comparison(Ensemble baseline, Map<String, Ensemble> counterfactuals) {
  /**
   * A difference within this many of the mean-field solver's tolerances for one step is its error.
   */
  private static final double NEGLIGIBLE = 100;

  /** Counterfactual minus baseline, pair by pair. */
  public record Difference(double[] values) {
    public Summary summary() {
      return Summary.of(values);
    }

    /** Baseline minus counterfactual. */
    public Summary averted() {
      return Summary.of(Arrays.stream(values).map(value -> 0 - value).toArray());
    }

    public double sd() {
      return Math.sqrt(StatUtils.variance(values));
    }

    /** Whether the mean is more than two standard errors from 0. */
    public boolean isClear() {
      return Math.abs(StatUtils.mean(values)) > 2 * sd() / Math.sqrt(values.length);
    }

    /** The share of pairs in which the counterfactual has less. */
    public double probabilityOfBenefit() {
      return (double) Arrays.stream(values).filter(value -> value < 0).count() / values.length;
    }

    public double probabilityOfHarm() {
      return (double) Arrays.stream(values).filter(value -> value > 0).count() / values.length;
    }
  }

  /** One value less another. Whole numbers are counts of agents, and exact. */
  public static double effect(Scenario scenario, double after, double before) {
    boolean exact = after == Math.rint(after) && before == Math.rint(before);
    return exact
            || Math.abs(after - before)
                > NEGLIGIBLE * MeanFieldSimulation.tolerance(scenario) * (1 + Math.abs(before))
        ? after - before
        : 0;
  }

  public Difference difference(String counterfactual, ToDoubleFunction<Trajectory> statistic) {
    double[] values = requireNonNull(counterfactuals.get(counterfactual)).each(statistic);
    double[] base = baseline.each(statistic);
    Arrays.setAll(values, i -> effect(baseline.scenario(), values[i], base[i]));
    return new Difference(values);
  }

  /** What a counterfactual has averted of a flow by the end of each day, over all regions. */
  public List<Summary> avertedByDay(String counterfactual, int flow) {
    int all = baseline.scenario().regions().size();
    double[] running = new double[baseline.size()];
    return IntStream.range(0, baseline.scenario().timeline().days())
        .mapToObj(
            day -> {
              double[] today = difference(counterfactual, run -> run.get(day, all, flow)).values();
              Arrays.setAll(running, i -> running[i] - today[i]);
              return Summary.of(running);
            })
        .toList();
  }
}
