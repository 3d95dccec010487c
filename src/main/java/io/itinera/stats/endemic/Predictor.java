package io.itinera.stats.endemic;

import io.itinera.stats.regression.Panel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** The mean of each count of a panel, at any parameters. It is for one thread. */
final class Predictor {
  final EndemicEpidemic model;
  final Panel panel;
  final Layout layout;

  /** By component, term, period and region. */
  final double[][][][] terms;

  private final Component[] components;
  private final int[] randomIndex;
  private double pressurePower = Double.NaN;
  private double[][][] pressure = {};

  Predictor(EndemicEpidemic model, Panel panel) {
    this.model = model;
    this.panel = panel;
    layout = new Layout(model, panel.regions().size());
    components = model.components().toArray(Component[]::new);
    terms =
        Arrays.stream(components)
            .map(component -> component.terms().values().toArray(double[][][]::new))
            .toArray(double[][][][]::new);
    randomIndex =
        IntStream.range(0, components.length)
            .map(c -> Arrays.binarySearch(layout.random, c))
            .toArray();
  }

  /** The model at one vector of parameters. */
  final class At {
    final double[] theta;
    final double dispersion;
    final double power;

    /** The lag weights and the pressure, each with its derivatives. */
    final double[][] lags;

    private final double[][][] neighbours;

    At(double[] theta) {
      this.theta = theta;
      dispersion = layout.dispersion < 0 ? 0 : FastMath.exp(theta[layout.dispersion]);
      lags = model.lagWeights().at(layout.lag < 0 ? 0 : theta[layout.lag]);
      Coupling coupling = model.coupling();
      power = coupling == null ? 0 : layout.power < 0 ? coupling.power() : theta[layout.power];
      if (coupling != null && power != pressurePower) {
        pressure = coupling.pressure(panel, power);
        pressurePower = power;
      }
      neighbours = pressure;
    }

    /** What a component multiplies its source by. */
    double factor(int c, int period, int region) {
      int index = layout.intercepts[c];
      double sum =
          theta[index]
              + (randomIndex[c] < 0 ? 0 : theta[layout.randomIntercept(region, randomIndex[c])]);
      for (double[][] term : terms[c]) {
        sum += theta[++index] * term[period][region];
      }
      return FastMath.exp(sum) * components[c].offset()[region];
    }

    /**
     * What a component acts on, differentiated so many times by the lag parameter and the power.
     */
    double source(int c, int period, int region, int byLag, int byPower) {
      return switch (components[c].kind()) {
        case ENDEMIC -> byLag + byPower == 0 ? 1 : 0;
        case WITHIN -> byPower == 0 ? lagged(panel.counts(), lags[byLag], period, region) : 0;
        case BETWEEN -> lagged(neighbours[byPower], lags[byLag], period, region);
      };
    }

    double part(int c, int period, int region) {
      return factor(c, period, region) * source(c, period, region, 0, 0);
    }
  }

  static double lagged(double[][] series, double[] weights, int period, int region) {
    double sum = 0;
    for (int d = 0; d < weights.length; d++) {
      sum += weights[d] * series[period - 1 - d][region];
    }
    return sum;
  }

  At at(double[] theta) {
    return new At(theta);
  }

  /** Parameters at which the components share the cases equally. */
  double[] start() {
    double[] theta = new double[layout.size()];
    Coupling coupling = model.coupling();
    if (coupling != null && layout.power >= 0) {
      theta[layout.power] = coupling.power();
    }
    At unit = at(theta.clone());
    double[] sums = new double[components.length];
    double cases = 0;
    for (int period = panel.periods().first(); period < panel.periods().end(); period++) {
      for (int region = 0; region < layout.regions; region++) {
        if (panel.isUsable(period, region)) {
          cases += panel.counts()[period][region];
          for (int c = 0; c < sums.length; c++) {
            sums[c] += unit.part(c, period, region);
          }
        }
      }
    }
    for (int c = 0; c < sums.length; c++) {
      theta[layout.intercepts[c]] =
          sums[c] > 0 && cases > 0 ? FastMath.log(cases / sums.length / sums[c]) : 0;
    }
    return theta;
  }
}
