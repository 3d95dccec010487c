package io.itinera.stats.endemic;

import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Several specifications fitted to the same counts.
 *
 * @param chosen the best of those that converged, or the first if none did
 */
public record EndemicSelection(List<Candidate> candidates, String chosen, EndemicFit fit) {
  /**
   * How one specification fared.
   *
   * @param logScore on the fitted counts
   * @param heldOutLogScore on those after them; NaN if there are none
   */
  public record Candidate(
      String name,
      int parameters,
      double logLikelihood,
      double aic,
      double logScore,
      double heldOutLogScore,
      String failure) {
    double criterion(boolean byLogScore) {
      return !failure.isEmpty()
          ? Double.POSITIVE_INFINITY
          : !byLogScore ? aic : Double.isNaN(heldOutLogScore) ? logScore : heldOutLogScore;
    }
  }

  public static EndemicSelection of(
      Map<String, EndemicEpidemic> models,
      Panel panel,
      boolean byLogScore,
      Executor executor,
      Progress progress) {
    List<Map.Entry<String, EndemicEpidemic>> named = List.copyOf(models.entrySet());
    List<Candidate> candidates = new ArrayList<>();
    List<EndemicSelection> best = new ArrayList<>();
    Periods periods = panel.periods();
    progress.begin("Specifications", named.size());
    executor.run(
        named.size(),
        index -> {
          String name = named.get((int) index).getKey();
          EndemicFit fit = named.get((int) index).getValue().fit(panel);
          return new EndemicSelection(
              List.of(
                  new Candidate(
                      name,
                      fit.parameters(),
                      fit.logLikelihood(),
                      fit.aic(),
                      fit.logScore(periods.first(), periods.end()),
                      fit.logScore(periods.end(), periods.count()),
                      fit.failure())),
              name,
              fit);
        },
        one -> {
          // Only the best fit is kept, since a grid may have hundreds.
          if (best.isEmpty()
              || one.candidates.get(0).criterion(byLogScore)
                  < best.get(0).candidates.get(0).criterion(byLogScore)) {
            best.clear();
            best.add(one);
          }
          candidates.addAll(one.candidates);
          progress.reach(candidates.size());
          return true;
        });
    return new EndemicSelection(List.copyOf(candidates), best.get(0).chosen, best.get(0).fit);
  }

  public Candidate best() {
    return candidates.stream().filter(one -> one.name().equals(chosen)).findFirst().orElseThrow();
  }
}
