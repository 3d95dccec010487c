package io.itinera.calibrate.likelihood;

import io.itinera.calibrate.gradient.RecordedPosterior;
import java.util.stream.IntStream;

/**
 * The log posterior by which one chain of HMC makes its proposals. Any is exact, since the {@link
 * Objective} decides whether they are taken.
 */
interface Proposals {
  static Proposals of(Recording recording, Objective objective, int dimension) {
    RecordedPosterior posterior = recording.posterior();
    return posterior == null
        ? new ByDifferences(objective, dimension)
        : new ByTape(objective, posterior.new Replay());
  }

  /** The simulations of one leap. */
  int leapCost();

  /** The most simulations that a path needs besides those of its leaps. */
  int pathCost(int weeks);

  Objective.Point at(double[] scores, long[] noise);

  /** The slopes along some axes. */
  double[] gradient(Preconditioner axes, Objective.Point at, long[] noise);

  /** One of the objective's points with the height that it has here. */
  Objective.Point fromObjective(Objective.Point point, long[] noise);

  /** The reverse. */
  Objective.Point toObjective(Objective.Point point, long[] noise);

  /** Offers each week fresh noise. */
  void redraw(ChainState current);

  /** The objective itself. */
  record ByDifferences(Objective objective, int dimension) implements Proposals {
    @Override
    public int leapCost() {
      return dimension + 1;
    }

    @Override
    public int pathCost(int weeks) {
      return leapCost() + weeks;
    }

    @Override
    public Objective.Point at(double[] scores, long[] noise) {
      return new Objective.Point(scores, objective.logPosterior(scores, noise));
    }

    @Override
    public double[] gradient(Preconditioner axes, Objective.Point at, long[] noise) {
      return axes.gradient(scores -> objective.logPosterior(scores, noise), at);
    }

    @Override
    public Objective.Point fromObjective(Objective.Point point, long[] noise) {
      return point;
    }

    @Override
    public Objective.Point toObjective(Objective.Point point, long[] noise) {
      return point;
    }

    @Override
    public void redraw(ChainState current) {
      IntStream.range(0, current.noise().length).forEach(current::redraw);
    }
  }

  /** A tape, on which a gradient counts as one simulation, as does a trial of a week's noise. */
  record ByTape(Objective objective, RecordedPosterior.Replay replay) implements Proposals {
    /** Of noise after each path, so that they are worth the run that corrects them. */
    private static final int LEAST_TRIALS = 6;

    @Override
    public int leapCost() {
      return 1;
    }

    @Override
    public int pathCost(int weeks) {
      return 2 + (weeks > 0 ? sweeps(weeks) * weeks + 1 : 0);
    }

    private static int sweeps(int weeks) {
      return (LEAST_TRIALS + weeks - 1) / weeks;
    }

    @Override
    public Objective.Point at(double[] scores, long[] noise) {
      return new Objective.Point(scores, replay.height(scores, noise));
    }

    @Override
    public double[] gradient(Preconditioner axes, Objective.Point at, long[] noise) {
      objective.count();
      return axes.slopesInside(replay.gradient(at.position(), noise));
    }

    @Override
    public Objective.Point fromObjective(Objective.Point point, long[] noise) {
      return at(point.position(), noise);
    }

    @Override
    public Objective.Point toObjective(Objective.Point point, long[] noise) {
      return new Objective.Point(point.position(), objective.logPosterior(point.position(), noise));
    }

    /**
     * The tape decides week by week, and one run then corrects for its error. That needs a
     * reversible sweep, so a coin decides which way it goes.
     */
    @Override
    public void redraw(ChainState current) {
      long[] noise = current.noise();
      if (noise.length == 0) {
        return;
      }
      double[] scores = current.at().position();
      double first = replay.height(scores, noise);
      double height = first;
      for (int sweep = 0; sweep < sweeps(noise.length); sweep++) {
        boolean forwards = current.draws.chance(0.5);
        for (int k = 0; k < noise.length; k++) {
          long[] fresh = noise.clone();
          fresh[forwards ? k : noise.length - 1 - k] = current.draws.nextLong();
          objective.count();
          double there = replay.height(scores, fresh);
          if (-current.draws.exponential() < there - height) {
            noise = fresh;
            height = there;
          }
        }
      }
      current.offer(noise, first - height);
    }
  }
}
