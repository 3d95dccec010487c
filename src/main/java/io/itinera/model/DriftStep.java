package io.itinera.model;

import io.itinera.model.expression.Drift;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A drift's numbers as one of its periods begins. A group's are the means over its residents. */
public final class DriftStep {
  private final int[] groups;
  private final double[] level;
  private final double[] sd;
  private final double[] keep;
  private final double[] first;
  private final double shared;
  private final double tails;

  DriftStep(Drift drift, Strata strata, int day, Evaluator values) {
    groups = drift.groups();
    Function<Quantity, double[]> byGroup =
        quantity -> {
          double[] sums = new double[drift.groupCount()];
          double[] people = new double[sums.length];
          for (int stratum = 0; stratum < strata.size(); stratum++) {
            int group = groups[strata.region(stratum)];
            int residents = strata.population(stratum);
            sums[group] += residents == 0 ? 0 : residents * quantity.at(day, stratum);
            people[group] += residents;
          }
          Arrays.setAll(sums, group -> sums[group] / Math.max(1, people[group]));
          return sums;
        };
    level = byGroup.apply(values.evaluate(drift.toward()).map(StrictMath::log));
    if (Arrays.stream(level).anyMatch(Double::isNaN)) {
      // Names the value and its region.
      values.within(drift.toward(), "level", 0, Double.POSITIVE_INFINITY);
    }
    sd = byGroup.apply(values.within(drift.sd(), "standard deviation", 0, 10));
    keep = byGroup.apply(values.within(drift.keep(), "share kept", 0, 1));
    first = byGroup.apply(values.within(drift.first(), "standard deviation", 0, 10));
    shared = values.fixed(drift.shared(), "correlation", 0, 1);
    Expression freedom = drift.tails();
    tails =
        freedom == null
            ? Double.POSITIVE_INFINITY
            : values.fixed(freedom, "number of degrees of freedom", 2.01, 1e6);
  }

  public double shared() {
    return shared;
  }

  /** Infinite for a normal z. */
  public double tails() {
    return tails;
  }

  /**
   * The new x by region, from the one before, which is null in the first period, and each group's
   * z.
   */
  public double[] next(double @Nullable [] before, IntToDoubleFunction z) {
    double[] steps = new double[level.length];
    Arrays.setAll(steps, z);
    double[] x = new double[groups.length];
    for (int region = 0; region < x.length; region++) {
      int group = groups[region];
      // A level of 0 or infinity, as when the last susceptible is gone, has no pull.
      double m = Double.isFinite(level[group]) ? level[group] : before == null ? 0 : before[region];
      x[region] =
          before == null
              ? m + first[group] * steps[group]
              : m + keep[group] * (before[region] - m) + sd[group] * steps[group];
    }
    return x;
  }
}
