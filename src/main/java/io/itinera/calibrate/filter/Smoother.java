package io.itinera.calibrate.filter;

import io.itinera.engine.Trajectory;
import io.itinera.experiment.lineage.Segment;
import io.itinera.model.Model;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A pass's draws of the past, given the later data too.
 *
 * <p>Tracing the final particles back would be exact, but after a few resamplings they all have one
 * ancestor, and intervals for early weeks would have no width. So each step's draws are fixed,
 * block by block, as late as enough different ancestors remain (adaptive-lag smoothing). With many
 * particles that is the end.
 *
 * @param open the steps for which some block's draws are not fixed yet
 * @param closed by step and draw
 */
record Smoother(List<Open> open, List<Segment[]> closed) implements Serializable {
  /** In days. Reports lag infections, and after ten weeks they say nothing more of them. */
  private static final int LEAST_LAG = 14;

  static final int MOST_LAG = 70;
  private static final int MOST_ANCESTORS = 25;

  /**
   * One step.
   *
   * @param ancestors by block, the index among {@code moved} of each present particle's ancestor;
   *     empty once the block is fixed
   */
  record Open(int end, Segment[] moved, int[][] ancestors, Segment[] draws)
      implements Serializable {}

  static Smoother empty() {
    return new Smoother(new ArrayList<>(), new ArrayList<>());
  }

  /**
   * Takes in a step and its resampling. {@code chosen} are the particles that stand for the draws.
   */
  void add(int end, Segment[] moved, int[][] ancestors, int[] blocks, int[] chosen) {
    double enough = Math.min(MOST_ANCESTORS, chosen.length / 3.0);
    for (Open step : open) {
      for (int block = 0; block < ancestors.length; block++) {
        int[] before = step.ancestors()[block];
        if (before.length > 0) {
          step.ancestors()[block] =
              Arrays.stream(ancestors[block]).map(particle -> before[particle]).toArray();
          int lag = end - step.end();
          if (lag > MOST_LAG
              || (lag > LEAST_LAG && effectiveAncestors(step.ancestors()[block]) < enough)) {
            fix(step, block, before, blocks, chosen);
            step.ancestors()[block] = new int[0];
          }
        }
      }
    }
    open.add(
        new Open(
            end,
            moved,
            ancestors.clone(),
            Stream.generate(moved[ancestors[0][0]]::blank)
                .limit(chosen.length)
                .toArray(Segment[]::new)));
    while (Arrays.stream(open.get(0).ancestors()).allMatch(own -> own.length == 0)) {
      closed.add(open.remove(0).draws());
    }
  }

  private static double effectiveAncestors(int[] ancestors) {
    double[] copies = new double[ancestors.length];
    for (int ancestor : ancestors) {
      copies[ancestor]++;
    }
    return Weights.effectiveSize(copies);
  }

  private static void fix(Open step, int block, int[] ancestors, int[] blocks, int[] chosen) {
    for (int draw = 0; draw < chosen.length; draw++) {
      step.draws()[draw].fill(step.moved()[ancestors[chosen[draw]]], blocks, block);
    }
  }

  /** The draws up to the latest step. Later steps may overwrite their open days. */
  List<Trajectory> draws(Model model, int[] blocks, int[] chosen) {
    for (Open step : open) {
      for (int block = 0; block < step.ancestors().length; block++) {
        if (step.ancestors()[block].length > 0) {
          fix(step, block, step.ancestors()[block], blocks, chosen);
        }
      }
    }
    return IntStream.range(0, chosen.length)
        .mapToObj(
            draw -> {
              Trajectory run = new Trajectory(model);
              Stream.concat(closed.stream(), open.stream().map(Open::draws))
                  .forEach(step -> step[draw].appendTo(run));
              return run;
            })
        .toList();
  }
}
