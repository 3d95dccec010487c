package io.itinera.calibrate.likelihood;

import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.prior.Priors;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.stats.travelrisk.Chain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.MathArrays;

/**
 * Hamiltonian Monte Carlo with gradients by differences. Growth compounds, so a posterior in tens
 * of numbers is a thin curved sheet, which a path follows and a random walk cannot.
 */
public final class Hamiltonian implements Kernel {
  private static final double TARGET_ACCEPTANCE = 0.8;
  private static final int MOST_LEAPS = 160;

  /** The longest path, in standard deviations of the widest direction. */
  private static final double PATH = 2.5;

  /** A path that has lost this much energy has left the posterior. */
  private static final double DIVERGED = 50;

  /** The share of a climb that is spent on choosing its start from the prior. */
  private static final double SCOUTING = 0.03;

  private final FitContext context;
  private final int dimension;

  Hamiltonian(FitContext context) {
    this.context = context;
    dimension = context.priors.size();
  }

  @Override
  public Chain climb(Objective objective, long[] noise, long most, KeyedRandom draws) {
    ToDoubleFunction<double[]> height = scores -> objective.logPosterior(scores, noise);
    Objective.Point start =
        Stream.generate(() -> context.priors.draw(draws))
            .limit(1 + (long) (SCOUTING * (double) most))
            .map(scores -> new Objective.Point(scores, height.applyAsDouble(scores)))
            .max(Comparator.comparingDouble(Objective.Point::height))
            .orElseThrow();
    Bfgs.Top top =
        Bfgs.from(
            start, height, more -> objective.evaluations() + more <= most && !context.timeIsUp());
    return new Chain(top.at(), noise, 0.1, PATH, top.covariance(), List.of());
  }

  @Override
  public Walk walk(Chain chain, ChainState current, boolean tuning, long most) {
    Block block = new Block(new Preconditioner(chain.covariance()), current);
    List<Particle> kept = new ArrayList<>(chain.kept());
    int weeks = chain.noise().length;
    long affordable = (most - weeks) / (dimension + 1) - 1;
    double step = chain.step();
    double accepted = 0;
    int paths = 0;
    while (!context.timeIsUp()) {
      // The length is random, so that no path can keep coming back to its start.
      int leaps =
          (int)
              Math.ceil(
                  Math.min(Math.min(MOST_LEAPS, (double) affordable), chain.reach() / step)
                      * (1 + 3 * current.draws.nextDouble())
                      / 4);
      if (current.objective.evaluations() + (leaps + 1L) * (dimension + 1) + weeks > most) {
        break;
      }
      double chance = block.follow(leaps, step * (0.5 + current.draws.nextDouble()));
      IntStream.range(0, weeks).forEach(current::redraw);
      kept.add(current.draw());
      accepted += chance;
      paths++;
      step *= !tuning ? 1 : StrictMath.exp((chance - TARGET_ACCEPTANCE) / Math.sqrt(paths + 3.0));
    }
    return new Walk(
        chain.moved(current, step, kept),
        accepted / Math.max(1, paths),
        block.places,
        block.gradients);
  }

  /**
   * The S for which S G S = P, where P and G are the covariances of the places and the gradients.
   * For a normal posterior that is its covariance, however the places are spread. The chains share
   * it, since one that fits the sheet where a chain is would keep the chain there.
   */
  @Override
  public List<Chain> learn(List<Walk> walks) {
    List<Chain> chains = walks.stream().map(Walk::chain).toList();
    Preconditioner preconditioner = new Preconditioner(chains.get(0).covariance());
    List<double[]> places =
        walks.stream().flatMap(walk -> walk.places().stream()).map(preconditioner::inside).toList();
    if (places.size() < 3) {
      return chains;
    }
    RealMatrix root =
        Preconditioner.power(
            spread(
                walks.stream()
                    .flatMap(walk -> walk.gradients().stream())
                    .map(preconditioner::slopesInside)
                    .toList()),
            0.5);
    RealMatrix inverse = Preconditioner.power(root, -1);
    RealMatrix scatter = spread(places);
    RealMatrix covariance =
        inverse
            .multiply(Preconditioner.power(root.multiply(scatter).multiply(root), 0.5))
            .multiply(inverse);
    RealMatrix whitening = Preconditioner.power(covariance, -0.5);
    double widest =
        Math.sqrt(
            new SingularValueDecomposition(whitening.multiply(scatter).multiply(whitening))
                .getNorm());
    return chains.stream()
        .map(chain -> chain.scaled(chain.step(), PATH * widest, preconditioner.outside(covariance)))
        .toList();
  }

  /** With some of the identity, so that a direction that was not explored stays as it is. */
  private RealMatrix spread(List<double[]> rows) {
    return new Covariance(rows.toArray(double[][]::new))
        .getCovarianceMatrix()
        .add(
            MatrixUtils.createRealIdentityMatrix(dimension)
                .scalarMultiply(2.0 * dimension / rows.size()));
  }

  /** Some paths in one frame, and what they show of the posterior's shape. */
  private final class Block {
    private final Preconditioner preconditioner;
    private final ChainState current;
    private final List<double[]> places = new ArrayList<>();
    private final List<double[]> gradients = new ArrayList<>();

    Block(Preconditioner preconditioner, ChainState current) {
      this.preconditioner = preconditioner;
      this.current = current;
    }

    /** Offers the walker the end of one leapfrog path, and returns the chance that it had. */
    double follow(int leaps, double step) {
      double[] momentum = context.priors.draw(current.draws);
      double kinetic = Priors.logDensity(momentum);
      Objective.Point start = current.at();
      Objective.Point at = start;

      double[] gradient = preconditioner.gradient(current::height, at);
      double highest = start.height() + kinetic;
      double lowest = highest;
      for (int leap = 0; leap < leaps; leap++) {
        momentum = MathArrays.ebeAdd(momentum, MathArrays.scale(step / 2, gradient));

        double[] position = preconditioner.moved(at.position(), step, momentum);
        at = new Objective.Point(position, current.height(position));
        gradient = preconditioner.gradient(current::height, at);
        momentum = MathArrays.ebeAdd(momentum, MathArrays.scale(step / 2, gradient));
        // The whole range is tested, so that the way back would be given up too.
        highest = Math.max(highest, at.height() + Priors.logDensity(momentum));
        lowest = Math.min(lowest, at.height() + Priors.logDensity(momentum));
        if (!(highest - lowest < DIVERGED)) {
          return 0;
        }
        places.add(position);
        gradients.add(preconditioner.slopesOutside(gradient));
      }
      double logFactor = Priors.logDensity(momentum) - kinetic;
      current.offer(at, logFactor);
      return StrictMath.exp(Math.min(0, at.height() - start.height() + logFactor));
    }
  }
}
