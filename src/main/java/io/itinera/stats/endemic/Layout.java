package io.itinera.stats.endemic;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where each parameter is in a vector: each component's intercept and terms, the log of the lag
 * parameter, the power, the log dispersion, and then the random intercepts region by region. An
 * index is -1 for a parameter that is not estimated.
 */
final class Layout {
  final List<String> names = new ArrayList<>();
  final int[] intercepts;

  /** The components that have random intercepts. */
  final int[] random;

  final int lag;
  final int power;
  final int dispersion;

  /** The number of parameters before the random intercepts. */
  final int fixed;

  final int regions;

  Layout(EndemicEpidemic model, int regions) {
    this.regions = regions;
    List<Component> components = model.components();
    intercepts = new int[components.size()];
    for (int c = 0; c < intercepts.length; c++) {
      String prefix = components.get(c).kind().label() + ".";
      intercepts[c] = add(prefix + "intercept", true);
      components.get(c).terms().keySet().forEach(term -> names.add(prefix + term));
    }
    random =
        IntStream.range(0, intercepts.length).filter(c -> components.get(c).random()).toArray();
    Coupling coupling = model.coupling();
    lag = add("lags", model.lagWeights().isEstimated());
    power = coupling == null ? -1 : add(coupling.powerName(), coupling.estimated());
    dispersion = add("dispersion", model.negativeBinomial());
    fixed = names.size();
  }

  private int add(String name, boolean estimated) {
    return estimated && names.add(name) ? names.size() - 1 : -1;
  }

  int size() {
    return fixed + regions * random.length;
  }

  /** Of a region's intercept in the r-th component that has them. */
  int randomIntercept(int region, int r) {
    return fixed + region * random.length + r;
  }
}
