package io.itinera.calibrate.likelihood;

import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.Gaussian;
import io.itinera.calibrate.core.Particle;
import io.itinera.engine.random.KeyedRandom;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;

/** Metropolis with normal proposals that warm-up shapes (Haario, Saksman and Tamminen 2001). */
final class RandomWalk implements Kernel {
  private static final int MOST_KEPT_IN_A_BLOCK = 100;

  private final FitContext context;
  private final int dimension;

  RandomWalk(FitContext context) {
    this.context = context;
    dimension = context.priors.size();
  }

  @Override
  public Chain climb(Objective objective, long[] noise, long most, KeyedRandom draws) {
    Objective.Point peak =
        objective.climb(
            scores -> objective.logPosterior(scores, noise),
            context.priors.draw(draws),
            0.5,
            most,
            draws.nextLong());
    return new Chain(
        peak, noise, 0.02, 0, MatrixUtils.createRealIdentityMatrix(dimension).getData(), List.of());
  }

  @Override
  public Walk walk(Chain chain, ChainState current, boolean tuning, long most) {
    Gaussian jumps =
        new Gaussian(new double[dimension], MatrixUtils.createRealMatrix(chain.covariance()));
    List<Particle> kept = new ArrayList<>(chain.kept());
    int weeks = chain.noise().length;
    long length = weeks > 0 ? most / 2 : most;
    long thinning = Math.max(1, length / MOST_KEPT_IN_A_BLOCK);
    // The best rates for a normal target run from 0.44 in one dimension to 0.23 in many.
    double wanted = 0.234 + 0.2 / dimension;
    double step = chain.step();
    long accepted = 0;
    for (long i = 1; i <= length && !context.timeIsUp(); i++) {
      double[] candidate =
          MathArrays.ebeAdd(
              current.at().position(), MathArrays.scale(step, jumps.draw(current.draws)));
      int taken =
          current.offer(new Objective.Point(candidate, current.height(candidate)), 0) ? 1 : 0;
      accepted += taken;
      step *= !tuning ? 1 : StrictMath.exp((taken - wanted) / Math.sqrt(i + 1.0));
      if (weeks > 0) {
        current.redraw(current.draws.below(weeks));
      }
      if (i % thinning == 0) {
        kept.add(current.draw());
      }
    }
    return new Walk(chain.moved(current, step, kept), (double) accepted / length);
  }

  @Override
  public List<Chain> learn(List<Walk> walks) {
    return walks.stream()
        .map(Walk::chain)
        .map(
            chain ->
                chain.kept().stream().map(draw -> draw.scores()[0]).distinct().count()
                        > 2L * dimension
                    ? chain.scaled(
                        2.38 / Math.sqrt(dimension), 0, Gaussian.covariance(chain.kept()).getData())
                    : chain)
        .toList();
  }
}
