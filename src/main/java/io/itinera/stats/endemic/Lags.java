package io.itinera.stats.endemic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/**
 * The weights u[d] of the last {@code max} periods, which sum to 1.
 *
 * @param fixed the weights in proportion, when the shape is {@link Shape#FIXED}
 */
public record Lags(Shape shape, int max, double[] fixed) implements Serializable {
  public static final Lags ONE = new Lags(Shape.FIXED, 1, new double[] {1});

  /** With a parameter m, u[d] goes as m^(d-1) / (d-1)!, or as m^(d-1). */
  public enum Shape {
    POISSON,
    GEOMETRIC,
    FIXED
  }

  public boolean isEstimated() {
    return shape != Shape.FIXED && max > 1;
  }

  /** The weights at log m, and their first two derivatives by it. */
  double[][] at(double logParameter) {
    double[] logs = new double[max];
    Arrays.setAll(
        logs,
        d ->
            shape == Shape.FIXED
                ? FastMath.log(fixed[d])
                : d * logParameter - (shape == Shape.POISSON ? Gamma.logGamma(d + 1.0) : 0));
    double most = StatUtils.max(logs);
    double[] u =
        MathArrays.normalizeArray(
            Arrays.stream(logs).map(log -> FastMath.exp(log - most)).toArray(), 1);
    // An exponential family in d, so the derivatives are its central moments.
    double mean = IntStream.range(0, max).mapToDouble(d -> d * u[d]).sum();
    double variance =
        IntStream.range(0, max).mapToDouble(d -> (d - mean) * (d - mean) * u[d]).sum();
    return new double[][] {
      u,
      IntStream.range(0, max).mapToDouble(d -> u[d] * (d - mean)).toArray(),
      IntStream.range(0, max)
          .mapToDouble(d -> u[d] * ((d - mean) * (d - mean) - variance))
          .toArray()
    };
  }
}
