package io.itinera.stats.endemic;

import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Weights;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.FastMath;

/**
 * The weights w[j][i] between regions: each period's links, raised to a power. Under a power law a
 * link is one over the neighbour order, and the power is the decay.
 *
 * @param links by period; periods may share one
 * @param power its value or, if it is estimated, where the search starts
 * @param normalised whether the weights out of each region are scaled to sum to 1
 */
public record Coupling(
    List<Weights> links, String powerName, double power, boolean estimated, boolean normalised)
    implements Serializable {
  /** The weights at a power, and so many of their derivatives by it. */
  List<Weights> raised(Weights base, double exponent, int derivatives) {
    double[] values = base.values();
    double[][] raised = new double[1 + derivatives][values.length];
    double[] logs = new double[values.length];
    for (int from = 0; from < base.regions(); from++) {
      double sum = 0;
      double mean = 0;
      double square = 0;
      for (int entry = base.start(from); entry < base.start(from + 1); entry++) {
        logs[entry] = FastMath.log(values[entry]);
        double weight = FastMath.exp(exponent * logs[entry]);
        raised[0][entry] = weight;
        sum += weight;
        mean += weight * logs[entry];
        square += weight * logs[entry] * logs[entry];
      }
      double centre = normalised ? mean / sum : 0;
      double variance = normalised ? square / sum - centre * centre : 0;
      for (int entry = base.start(from); entry < base.start(from + 1); entry++) {
        raised[0][entry] /= normalised ? sum : 1;
        if (derivatives > 0) {
          double log = logs[entry] - centre;
          raised[1][entry] = raised[0][entry] * log;
          raised[2][entry] = raised[0][entry] * (log * log - variance);
        }
      }
    }
    return Arrays.stream(raised).map(base::withValues).toList();
  }

  /** What a factor on travel does to the weights. A decay is a power of the order, not of trips. */
  double factorOnWeights(double scale, double exponent) {
    return normalised || scale == 0 || powerName.equals("decay")
        ? scale
        : FastMath.pow(scale, exponent);
  }

  /** Each period's weights at a power. */
  List<Weights> at(double exponent) {
    Map<Weights, Weights> built = new HashMap<>();
    return links.stream()
        .map(base -> built.computeIfAbsent(base, key -> raised(key, exponent, 0).get(0)))
        .toList();
  }

  /** The sum over j of w[j][i] Y[j], by derivative, period and region i. */
  double[][][] pressure(Panel panel, double exponent) {
    double[][][] pressure = new double[estimated ? 3 : 1][links.size()][];
    List<Weights> raised = List.of();
    for (int period = 0; period < links.size(); period++) {
      if (period == 0 || !links.get(period).equals(links.get(period - 1))) {
        raised = raised(links.get(period), exponent, pressure.length - 1);
      }
      double[] counts = panel.known(period);
      for (int order = 0; order < pressure.length; order++) {
        pressure[order][period] = raised.get(order).spread(counts);
      }
    }
    return pressure;
  }
}
