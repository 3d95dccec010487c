package io.itinera.stats.travelrisk;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** One draw's means, before the testing adjustment, summed over some counts. */
public final class Totals {
  private final double[] parts = new double[Term.Kind.values().length];

  /** Trips by infected people. */
  double trips;

  /** The cases before, weighted by the serial interval. */
  double earlier;

  Totals() {}

  void add(Term.Kind kind, double coefficient, double source) {
    parts[kind.index()] += coefficient * source;
    trips += kind == Term.Kind.MOBILITY ? source : 0;
  }

  void add(Totals other) {
    Arrays.setAll(parts, index -> parts[index] + other.parts[index]);
    trips += other.trips;
    earlier += other.earlier;
  }

  public double part(Term.Kind kind) {
    return parts[kind.index()];
  }

  public double mean() {
    return StatUtils.sum(parts);
  }

  /** The proportion of cases attributable to movement, in percent. */
  public double pcatm() {
    return 100 * part(Term.Kind.MOBILITY) / mean();
  }

  public double tripsPerInfection() {
    return trips / part(Term.Kind.MOBILITY);
  }

  public double reproduction() {
    return (mean() - part(Term.Kind.EXOGENOUS)) / earlier;
  }
}
