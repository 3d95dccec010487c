package io.itinera.stats.reproduction;

import io.itinera.engine.day.Conditions;
import io.itinera.model.disease.Duration;
import io.itinera.model.disease.State;
import io.itinera.model.disease.Variant;
import io.itinera.model.disease.WaitingTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of all the contacts that one newly infected person will make, over their mean.
 * It is known by its Laplace transform. Equal values are equal distributions, so they can key a
 * cache.
 *
 * @param stages the state entered, and then the others from which the person may transmit
 * @param shape of the gamma factor on a person's transmission; infinite for none
 */
record Infectivity(List<Stage> stages, double shape) {
  private static final int MOST_SWEEPS = 20_000;

  /** A state, with its rate of transmission. As a float, that is equal whatever the mean was. */
  record Stage(float transmission, List<Exit> exits) {}

  /**
   * The weight is a probability if there is a family of stays, and a rate if not.
   *
   * @param to a position among the stages, or -1 if nothing more is transmitted
   */
  record Exit(int to, double weight, Duration.@Nullable Family family, double mean, double sd) {}

  /**
   * Of somebody in a stratum who enters a state, by one day's rates, with the mean that those give.
   */
  static Infectivity of(
      Variant variant, Conditions today, int entered, int stratum, double mean, double shape) {
    List<Integer> states =
        IntStream.concat(IntStream.of(entered), variant.carriers().stream())
            .distinct()
            .boxed()
            .toList();
    int day = today.day();
    List<Stage> stages = new ArrayList<>();
    for (int index : states) {
      State state = today.rates().state(index);
      List<Exit> exits = new ArrayList<>();
      for (int way = 0; way < state.exits(); way++) {
        State.Exit exit = state.exit(way);
        WaitingTime stay = state.isTimed() ? exit.stay() : null;
        exits.add(
            new Exit(
                states.indexOf(exit.to()),
                exit.weight().at(day, stratum),
                stay == null ? null : stay.family(),
                stay == null ? 0 : stay.mean().at(day, stratum),
                stay == null ? 0 : stay.sd().at(day, stratum)));
      }
      double transmission = 0;
      for (int infection : variant.infections()) {
        transmission +=
            today.rates().infections().get(infection).transmission(index).at(day, stratum);
      }
      stages.add(new Stage(mean > 0 ? (float) (transmission / mean) : 0, exits));
    }
    return new Infectivity(stages, shape);
  }

  /** E exp(-k t Y) for k from 0 to {@code most}, where Y has this distribution. */
  double[] transform(double t, int most) {
    double[] values = new double[most + 1];
    Arrays.fill(values, 1);
    if (Double.isInfinite(shape)) {
      Arrays.setAll(values, k -> k == 0 ? 1 : alike(k * t));
      return values;
    }
    // The trapezoid rule in the factor's logarithm. The mass that it leaves out is at 0.
    double step = Math.min(0.5, 0.5 / Math.sqrt(shape));
    double constant = shape * FastMath.log(shape) - Gamma.logGamma(shape);
    for (int node = -32; node <= 32; node++) {
      double factor = FastMath.exp(node * step);
      double weight = step * FastMath.exp(constant + shape * (node * step - factor));
      for (int k = 1; weight > 1e-14 && k <= most; k++) {
        values[k] -= weight * (1 - alike(k * t * factor));
      }
    }
    return values;
  }

  /** Without the person's own factor. The transform of a stage is a sum over its exits. */
  private double alike(double t) {
    double[][] chances = new double[stages.size()][];
    Arrays.setAll(chances, stage -> unscathed(stages.get(stage), t));
    double[] values = new double[chances.length];
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int stage = values.length - 1; stage >= 0; stage--) {
        List<Exit> exits = stages.get(stage).exits();
        double sum = chances[stage][exits.size()];
        for (int way = 0; way < exits.size(); way++) {
          int to = exits.get(way).to();
          sum += chances[stage][way] * (to < 0 ? 1 : values[to]);
        }
        changed |= sum != values[stage];
        values[stage] = sum;
      }
    }
    return values[0];
  }

  /**
   * The chance of taking each exit before any event at t times the rate of transmission; and last,
   * the chance that neither ever happens.
   */
  private static double[] unscathed(Stage stage, double t) {
    double rate = t * stage.transmission();
    double total = rate;
    for (Exit exit : stage.exits()) {
      total += exit.weight();
    }
    double[] chances = new double[stage.exits().size() + 1];
    chances[chances.length - 1] = total > 0 ? 0 : 1;
    for (int way = 0; total > 0 && way < chances.length - 1; way++) {
      Exit exit = stage.exits().get(way);
      chances[way] = exit.weight() * (exit.family() == null ? 1 / total : ofStay(exit, rate));
    }
    return chances;
  }

  /** E exp(-rate T) for the stay T before an exit. */
  private static double ofStay(Exit exit, double rate) {
    double variance = exit.sd() * exit.sd() / (exit.mean() * exit.mean());
    if (rate == 0) {
      return 1;
    } else if (exit.family() == Duration.Family.FIXED) {
      return FastMath.exp(-rate * exit.mean());
    } else if (exit.family() != Duration.Family.LOGNORMAL) {
      return FastMath.exp(-FastMath.log1p(rate * exit.mean() * variance) / variance);
    }
    // The trapezoid rule in the normal score.
    double sigma = Math.sqrt(FastMath.log1p(variance));
    double step = Math.min(0.8, 0.5 / sigma);
    int nodes = (int) ((6 + sigma) / step);
    double sum = 0;
    double weights = 0;
    for (int node = -nodes; node <= nodes; node++) {
      double z = node * step;
      double weight = FastMath.exp(-z * z / 2);
      sum += weight * FastMath.exp(-rate * exit.mean() * FastMath.exp(sigma * (z - sigma / 2)));
      weights += weight;
    }
    return sum / weights;
  }
}
