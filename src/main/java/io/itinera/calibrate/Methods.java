package io.itinera.calibrate;

import io.itinera.calibrate.abc.AbcRejection;
import io.itinera.calibrate.abc.AbcSmc;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.filter.ParticleFilter;
import io.itinera.calibrate.filter.ParticleMcmc;
import io.itinera.calibrate.kalman.EnsembleKalman;
import io.itinera.calibrate.likelihood.MaximumLikelihood;
import io.itinera.calibrate.likelihood.Mcmc;
import java.util.List;

/** The calibration methods that a file may name. */
public final class Methods {
  public static final Method DEFAULT = AbcSmc.METHOD;

  public static final List<Method> ALL =
      List.of(
          AbcRejection.METHOD,
          AbcSmc.METHOD,
          EnsembleKalman.METHOD,
          MaximumLikelihood.METHOD,
          Mcmc.RANDOM_WALK,
          Mcmc.HAMILTONIAN,
          ParticleFilter.METHOD,
          ParticleMcmc.METHOD);

  private Methods() {}
}
