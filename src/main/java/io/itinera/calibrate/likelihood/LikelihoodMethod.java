package io.itinera.calibrate.likelihood;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Method;
import io.itinera.problem.Place;
import java.util.Set;
import java.util.function.Function;

/** What the methods that evaluate the mean field's likelihood have in common. */
interface LikelihoodMethod extends Method {
  @Override
  default Set<String> mayGrow() {
    return Set.of("budget");
  }

  @Override
  default boolean needsMeanField() {
    return true;
  }

  /** One run has one path of a drift, and its likelihood would be that of this path alone. */
  @Override
  default void check(Calibration calibration, Function<String, Place> key) {
    if (calibration.scenario().hasDrift()) {
      throw key.apply("method")
          .problem(
              "method " + label() + " cannot fit a scenario with a drift",
              "Use particle-filter or particle-mcmc.");
    }
  }

  @Override
  default int defaultParticles(long budget) {
    return 4;
  }
}
