package io.itinera.calibrate.likelihood;

import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.prior.Priors;
import io.itinera.engine.random.KeyedRandom;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.MathArrays;

/**
 * Hamiltonian Monte Carlo. Growth compounds, so a posterior in tens of numbers is a thin curved
 * sheet, which a path follows and a random walk cannot.
 */
final class Hamiltonian implements Kernel {
  private static final double TARGET_ACCEPTANCE = 0.85;
  private static final int MOST_LEAPS = 160;

  /**
   * The share of paths with twice the leaps, each a third as long. The tails of a posterior can be
   * too sharply bent for the step that suits its bulk, and would hold a chain for long.
   */
  private static final double FINE_PATHS = 0.25;

  /** The longest path, in standard deviations of the widest direction. */
  private static final double PATH = 2.5;

  /** A path that has lost this much energy has left the posterior. */
  private static final double DIVERGED = 50;

  /** That a chain keeps from a block, to learn from. Neighbours on a path say much the same. */
  private static final int MOST_PLACES = 2000;

  /** The share of a climb that is spent on choosing its start from the prior. */
  private static final double SCOUTING = 0.03;

  private final FitContext context;
  private final int dimension;
  private final Recording recording;

  Hamiltonian(FitContext context) {
    this.context = context;
    dimension = context.priors.size();
    recording = Recording.of(context.calibration);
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
    Proposals proposals = Proposals.of(recording, objective, dimension);
    // Short axes keep differences true across a narrow ridge.
    Preconditioner axes =
        new Preconditioner(
            MatrixUtils.createRealIdentityMatrix(dimension).scalarMultiply(1e-6).getData());
    Bfgs.Top top =
        Bfgs.from(
            start,
            height,
            point -> axes.slopesOutside(proposals.gradient(axes, point, noise)),
            more -> objective.evaluations() + more <= most && !context.timeIsUp());
    return new Chain(top.at(), noise, 0.1, PATH, top.covariance(), List.of());
  }

  @Override
  public Walk walk(Chain chain, ChainState current, boolean tuning, long most) {
    Proposals proposals = Proposals.of(recording, current.objective, dimension);
    Block block =
        new Block(
            new Preconditioner(chain.covariance()),
            proposals,
            current,
            1 + most / proposals.leapCost() / MOST_PLACES);
    List<Particle> kept = new ArrayList<>(chain.kept());
    int overhead = proposals.pathCost(chain.noise().length);
    long affordable = (most - overhead) / proposals.leapCost();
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
      boolean fine = current.draws.chance(FINE_PATHS);
      leaps = fine ? (int) Math.min(2L * leaps, affordable) : leaps;
      if (current.objective.evaluations() + (long) leaps * proposals.leapCost() + overhead > most) {
        break;
      }
      double chance =
          block.follow(leaps, step / (fine ? 3 : 1) * (0.5 + current.draws.nextDouble()));
      proposals.redraw(current);
      kept.add(current.draw());
      accepted += chance;
      paths++;
      step *=
          !tuning || fine
              ? 1
              : StrictMath.exp((chance - TARGET_ACCEPTANCE) / Math.sqrt(paths + 3.0));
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

  /**
   * The chains share a step, since one that suits a flat part would leave its chain stuck later.
   */
  @Override
  public List<Chain> settle(List<Chain> chains) {
    double step = StatUtils.geometricMean(chains.stream().mapToDouble(Chain::step).toArray());
    return chains.stream()
        .map(chain -> chain.scaled(step, chain.reach(), chain.covariance()))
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

  /** Some paths with one preconditioner, and what they show of the posterior's shape. */
  private final class Block {
    private final Preconditioner preconditioner;
    private final Proposals proposals;
    private final ChainState current;
    private final long thinning;
    private long passed;
    private final List<double[]> places = new ArrayList<>();
    private final List<double[]> gradients = new ArrayList<>();

    Block(Preconditioner preconditioner, Proposals proposals, ChainState current, long thinning) {
      this.proposals = proposals;
      this.thinning = thinning;
      this.preconditioner = preconditioner;
      this.current = current;
    }

    /** Offers the chain the end of one leapfrog path, and returns the chance that it had. */
    double follow(int leaps, double step) {
      double[] momentum = context.priors.draw(current.draws);
      double kinetic = Priors.logDensity(momentum);
      Objective.Point start = current.at();
      long[] noise = current.noise();
      Objective.Point at = proposals.fromObjective(start, noise);

      double[] gradient = proposals.gradient(preconditioner, at, noise);
      double highest = at.height() + kinetic;
      double lowest = highest;
      for (int leap = 0; leap < leaps; leap++) {
        momentum = MathArrays.ebeAdd(momentum, MathArrays.scale(step / 2, gradient));

        double[] position = preconditioner.moved(at.position(), step, momentum);
        at = proposals.at(position, noise);
        gradient = proposals.gradient(preconditioner, at, noise);
        momentum = MathArrays.ebeAdd(momentum, MathArrays.scale(step / 2, gradient));
        // The whole range is tested, so that the way back would be given up too.
        highest = Math.max(highest, at.height() + Priors.logDensity(momentum));
        lowest = Math.min(lowest, at.height() + Priors.logDensity(momentum));
        if (!(highest - lowest < DIVERGED)) {
          return 0;
        }
        if (passed++ % thinning == 0) {
          places.add(position);
          gradients.add(preconditioner.slopesOutside(gradient));
        }
      }
      at = proposals.toObjective(at, noise);
      double logFactor = Priors.logDensity(momentum) - kinetic;
      current.offer(at, logFactor);
      return StrictMath.exp(Math.min(0, at.height() - start.height() + logFactor));
    }
  }
}
