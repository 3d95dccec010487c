package io.itinera.experiment.optimise;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** Points to try: evenly over the whole cube at first, and then near the best so far. */
final class Proposals {
  /** The chance that a choice without an order is made afresh. */
  private static final double SWITCH = 0.25;

  /** The share of steps that follow the line between two good policies, as along a ridge. */
  private static final double ALONG_A_RIDGE = 0.3;

  private final List<Decision> decisions;
  private final SobolSequenceGenerator sequence;
  private final KeyedRandom random;
  private final double[] offset;

  Proposals(PolicySpace space, long seed) {
    decisions = space.byDimension();
    sequence = new SobolSequenceGenerator(decisions.size());
    random = new KeyedRandom().seek(Keys.replicate(seed, 0), Purpose.PROPOSAL, 0);
    offset = random.doubles(decisions.size()).toArray();
  }

  /** The next of a Sobol sequence that the seed has shifted. */
  double[] anywhere() {
    double[] point = sequence.nextVector();
    Arrays.setAll(point, k -> snap(k, (point[k] + offset[k]) % 1));
    return point;
  }

  /** A normal step of some width from one of some policies, of which the first are likelier. */
  double[] near(List<Candidate> good, double width) {
    double[] from = good.get(Math.min(random.below(good.size()), random.below(good.size()))).point;
    double[] head = good.get(random.below(good.size())).point;
    double[] tail = good.get(random.below(good.size())).point;
    double stride = random.chance(ALONG_A_RIDGE) ? random.nextDouble() : 0;
    double[] point = new double[from.length];
    for (int k = 0; k < point.length; k++) {
      if (decisions.get(k) instanceof Decision.Levels choice && !choice.ordered()) {
        point[k] = snap(k, random.chance(SWITCH) ? random.nextDouble() : from[k]);
      } else {
        // However narrow the search has become, the next of a few levels stays within reach.
        double least = decisions.get(k) instanceof Decision.Levels levels ? 0.4 / levels.size() : 0;
        point[k] =
            snap(
                k,
                from[k] + stride * (head[k] - tail[k]) + Math.max(width, least) * random.normal());
      }
    }
    return point;
  }

  /** A step beyond a bound ends on it, since the best policy often lies there. */
  private double snap(int dimension, double share) {
    double inside = Math.max(0, Math.min(1, share));
    return decisions.get(dimension) instanceof Decision.Levels levels
        ? (levels.level(inside) + 0.5) / levels.size()
        : inside;
  }
}
