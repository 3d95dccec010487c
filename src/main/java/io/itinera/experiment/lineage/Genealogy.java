package io.itinera.experiment.lineage;

import io.itinera.engine.Engine;
import io.itinera.engine.core.History;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to run the surviving lineages of one pass of a filter again, under any policy.
 *
 * @param parameters the fitted numbers
 * @param draws the particles after the last step that are the pass's posterior draws
 */
public record Genealogy(
    Map<String, Double> parameters, Propagator propagator, List<Step> steps, int[] draws)
    implements Serializable {
  /**
   * One step, and the resampling after it.
   *
   * @param end the day before which it stops
   * @param ancestors by block, the moved particle that each resampled one is a copy of
   * @param starts the days from which each of a particle's drifts holds
   * @param drift by particle and start, as {@link History#drift} has it; empty for one that left no
   *     descendant
   */
  public record Step(int end, int[][] ancestors, int[] starts, double[][][] drift)
      implements Serializable {
    History held(int particle) {
      return new History() {
        @Override
        public double get(int day, int region, int measure) {
          throw new UnsupportedOperationException("only the drift is held");
        }

        @Override
        public double @Nullable [] drift(int day) {
          int found = Arrays.binarySearch(starts, day);
          return day >= end ? null : drift[particle][found >= 0 ? found : -found - 2];
        }
      };
    }
  }

  /** For each step, the particles that have to be moved so that some final ones can be had. */
  List<BitSet> needed(int[] finals) {
    BitSet wanted = new BitSet();
    Arrays.stream(finals).forEach(wanted::set);
    Deque<BitSet> needed = new ArrayDeque<>();
    for (int step = steps.size() - 1; step >= 0; step--) {
      BitSet moved = new BitSet();
      for (int[] ancestors : steps.get(step).ancestors()) {
        wanted.stream().forEach(particle -> moved.set(ancestors[particle]));
      }
      needed.addFirst(moved);
      wanted = moved;
    }
    return List.copyOf(needed);
  }

  /** Without the drifts of the particles on which no draw depends. */
  public Genealogy pruned() {
    List<BitSet> needed = needed(draws);
    return new Genealogy(
        parameters,
        propagator,
        IntStream.range(0, steps.size())
            .mapToObj(
                index -> {
                  Step step = steps.get(index);
                  double[][][] drift = new double[step.drift().length][][];
                  Arrays.setAll(
                      drift,
                      particle ->
                          needed.get(index).get(particle)
                              ? step.drift()[particle]
                              : new double[0][]);
                  return new Step(step.end(), step.ancestors(), step.starts(), drift);
                })
            .toList(),
        draws);
  }

  /** With the same ancestry and drifts, on some engine and with another key. */
  public Genealogy on(Engine engine, long key) {
    return new Genealogy(
        parameters,
        new Propagator(engine, key, propagator.blocks(), propagator.memory()),
        steps,
        draws);
  }

  /** The first day after the fit. */
  public int end() {
    return steps.get(steps.size() - 1).end();
  }
}
