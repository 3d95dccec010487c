package io.itinera.experiment.optimise;

import static java.util.Objects.requireNonNull;

import io.itinera.experiment.goal.Goal;
import io.itinera.stats.Summary;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an optimisation found.
 *
 * @param feasible those tried whose runs, at full depth, showed every requirement
 * @param finalists the best and then its rivals; or the front, by its first objective; or, if none
 *     is feasible, the one that came nearest
 * @param baseline the scenario as written, in the finalists' realisations
 * @param impossible why the scenario refused each policy that it did
 */
public record Optimum(
    List<Candidate> tried,
    Set<Candidate> feasible,
    List<Finalist> finalists,
    Fresh baseline,
    List<String> impossible) {
  /**
   * Runs that played no part in the search.
   *
   * @param shown the first of them, with their curves
   */
  public record Fresh(ScoreSheet scores, List<Outturn> shown) {
    /** Over the runs, day by day. */
    public List<Summary> daily(Function<Outturn, double @Nullable []> curve) {
      return Summary.ofColumns(
          shown.stream().map(run -> requireNonNull(curve.apply(run))).toList());
    }
  }

  /** A policy that was chosen, and then run again. */
  public record Finalist(Candidate policy, Fresh fresh) {
    public ScoreSheet scores() {
      return fresh.scores();
    }
  }

  public boolean isFeasible() {
    return !feasible.isEmpty();
  }

  /** The best policy, or the front; none if nothing meets the requirements. */
  public List<Finalist> winners(Goal goal) {
    return !isFeasible() ? List.of() : goal.isFront() ? finalists : finalists.subList(0, 1);
  }

  /**
   * For each finalist, the share of fresh runs in which its objective is least. Ties are shared.
   */
  public double[] wins() {
    List<double[]> values = finalists.stream().map(one -> one.scores().column(0)).toList();
    double[] wins = new double[values.size()];
    for (int index = 0; index < values.get(0).length; index++) {
      int run = index;
      double least = values.stream().mapToDouble(own -> own[run]).min().orElseThrow();
      int[] tied =
          IntStream.range(0, wins.length).filter(k -> values.get(k)[run] == least).toArray();
      for (int k : tied) {
        wins[k] += 1.0 / tied.length / values.get(0).length;
      }
    }
    return wins;
  }

  public long searchRuns() {
    return tried.stream().mapToLong(policy -> policy.scores().size()).sum();
  }

  public long freshRuns() {
    return (finalists.size() + 1L) * baseline.scores().size();
  }
}
