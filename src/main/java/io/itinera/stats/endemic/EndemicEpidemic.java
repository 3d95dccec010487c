package io.itinera.stats.endemic;

import io.itinera.stats.regression.Findings;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Regression;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The model of Ensoy-Musoro et al. (2023), eqs. 1 to 4. The equations are in docs/regressions.md.
 *
 * @param coupling null without a between component
 */
public record EndemicEpidemic(
    List<Component> components,
    Lags lagWeights,
    @Nullable Coupling coupling,
    boolean negativeBinomial)
    implements Regression {
  public static final String SHARE = "Share";

  public boolean hasRandomIntercepts() {
    return components.stream().anyMatch(Component::random);
  }

  public EndemicFit fit(Panel panel) {
    return new Newton(new Predictor(this, panel)).fit();
  }

  @Override
  public List<String> outputs() {
    return components.stream().map(component -> component.kind().label() + SHARE).toList();
  }

  @Override
  public double[] pointEstimates(Panel panel) {
    return Arrays.copyOf(fit(panel).outputs(), components.size());
  }

  @Override
  public Findings findings(Panel panel, long key) {
    return fit(panel).findings();
  }
}
