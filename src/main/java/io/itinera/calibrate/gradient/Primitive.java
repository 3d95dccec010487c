package io.itinera.calibrate.gradient;

import io.itinera.calibrate.prior.PriorFamily;
import io.itinera.engine.ObservationNoise;
import io.itinera.model.disease.Duration;
import io.itinera.model.disease.ReportingLayer;
import io.itinera.model.disease.WaitingTime;
import io.itinera.model.expression.Operator;
import io.itinera.model.expression.Quantity;
import io.itinera.problem.Place;
import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** A function of up to three numbers, which a tape takes as one operation. */
interface Primitive {
  double value(double a, double b, double c);

  /** The derivative by the operand at an index: by central differences, unless it is known. */
  default double slope(int operand, double a, double b, double c, double value) {
    double[] x = {a, b, c};
    double step = 1e-5 * Math.abs(x[operand]) + 1e-9;
    x[operand] += step;
    double above = value(x[0], x[1], x[2]);
    x[operand] -= 2 * step;
    return (above - value(x[0], x[1], x[2])) / (2 * step);
  }

  /** An operator of expressions. */
  record Arithmetic(Operator operator) implements Primitive {
    @Override
    public double value(double a, double b, double c) {
      // StrictMath's logarithm is a native call, and a likelihood is mostly logarithms.
      return operator == Operator.LOG ? FastMath.log(a) : operator.apply(a, b, c);
    }

    @Override
    public double slope(int operand, double a, double b, double c, double value) {
      return operator.slope(operand, a, b, value);
    }
  }

  /** The logarithm of the gamma function. */
  record LogGamma() implements Primitive {
    @Override
    public double value(double a, double b, double c) {
      return Gamma.logGamma(a);
    }

    @Override
    public double slope(int operand, double a, double b, double c, double value) {
      return a > 0 ? Gamma.digamma(a) : Double.NaN;
    }
  }

  /** A prior's value, from its score and its arguments. */
  record FromScore(PriorFamily family, int arguments) implements Primitive {
    @Override
    public double value(double score, double b, double c) {
      double[] given = Arrays.copyOf(new double[] {b, c}, arguments);
      return family.accepts(given) && Double.isFinite(score)
          ? family.fromScore(score, given)
          : Double.NaN;
    }

    @Override
    public double slope(int operand, double score, double b, double c, double value) {
      return operand == 0
          ? family.slope(score, new double[] {b, c}, value)
          : Primitive.super.slope(operand, score, b, c, value);
    }
  }

  /** The chance of a report within some days, given the mean and sd of its delay. */
  record ReportedBy(Duration.Family family, Place place) implements Primitive {
    @Override
    public double value(double days, double mean, double sd) {
      // The incomplete gamma function is slow to converge for shapes that no delay has.
      return family == Duration.Family.FIXED
              || (mean > 0 && sd > mean / 1000 && Double.isFinite(sd))
          ? ReportingLayer.reportedBy(
              (int) days,
              new WaitingTime(family, Quantity.constant(mean), Quantity.constant(sd), place))
          : Double.NaN;
    }
  }

  /** The log-probability of so many positives in a sample of some size, at some chance. */
  record Positives(ObservationNoise.Sampling noise) implements Primitive {
    @Override
    public double value(double count, double size, double chance) {
      return noise.logProbability(count, (int) size, chance);
    }
  }
}
