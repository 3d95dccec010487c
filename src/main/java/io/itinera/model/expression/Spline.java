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
    double[] x = knots.stream().mapToDouble(Double::doubleValue).toArray();
    double[] y = values.stream().mapToDouble(valueOf).toArray();
    UnivariateFunction curve =
        cubic && x.length > 2
            ? new SplineInterpolator().interpolate(x, y)
            : new LinearInterpolator().interpolate(x, y);
    return Quantity.byDay(days, day -> curve.value(Math.max(x[0], Math.min(x[x.length - 1], day))));
  }
}
