package io.itinera.model.expression;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;

/**
 * A curve in time through values at knots, flat before the first and after the last.
 *
 * @param knots days from the start, ascending
 * @param cubic a natural cubic spline, in place of straight lines
 */
public record Spline(List<Double> knots, List<Expression> values, boolean cubic)
    implements Serializable {
  public Quantity evaluate(int days, ToDoubleFunction<Expression> valueOf) {
    return through(values.stream().mapToDouble(valueOf).toArray(), days);
  }

  /** The weight of one knot's value in the curve, which is linear in its values. */
  public Quantity weight(int knot, int days) {
    double[] y = new double[knots.size()];
    y[knot] = 1;
    return through(y, days);
  }

  private Quantity through(double[] y, int days) {
    double[] x = knots.stream().mapToDouble(Double::doubleValue).toArray();
    UnivariateFunction curve =
        cubic && x.length > 2
            ? new SplineInterpolator().interpolate(x, y)
            : new LinearInterpolator().interpolate(x, y);
    return Quantity.byDay(days, day -> curve.value(Math.max(x[0], Math.min(x[x.length - 1], day))));
  }
}
