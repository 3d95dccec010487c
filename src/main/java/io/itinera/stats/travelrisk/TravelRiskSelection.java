package io.itinera.stats.travelrisk;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.random.Keys;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.stats.Summary;
import io.itinera.stats.regression.Estimate;
import io.itinera.stats.regression.Panel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Several specifications fitted to the same counts.
 *
 * @param chosen the one with the least LOOIC of those that converged, or the first if none did
 * @param eigenvalues of its fit, by fitted period
 * @param seconds wall time of the chains
 */
public record TravelRiskSelection(
    List<Candidate> candidates,
    Candidate chosen,
    TravelRiskFit fit,
    List<Summary> eigenvalues,
    double seconds) {
  public static final SortedMap<String, ToDoubleFunction<Totals>> MEASURES =
      Collections.unmodifiableSortedMap(
          new TreeMap<>(
              Map.<String, ToDoubleFunction<Totals>>of(
                  TravelRisk.PCATM,
                  Totals::pcatm,
                  TravelRisk.TRIPS_PER_INFECTION,
                  Totals::tripsPerInfection)));

  /**
   * What is kept of every specification.
   *
   * @param overall by measure
   * @param without the same without some regions; empty if none is left out
   */
  public record Candidate(
      String name,
      Map<String, Estimate> overall,
      Map<String, Estimate> without,
      List<TravelRiskFit.Parameter> shared,
      LeaveOneOut loo,
      double rhat,
      double effectiveSize,
      String failure) {
    double criterion() {
      return failure.isEmpty() ? loo.looic() : Double.POSITIVE_INFINITY;
    }
  }

  public static TravelRiskSelection of(
      Map<String, TravelRisk> models,
      Panel panel,
      long seed,
      Executor executor,
      Progress progress) {
    List<Candidate> candidates = new ArrayList<>();
    Map.Entry<Candidate, TravelRiskFit> best = null;
    double seconds = 0;
    for (Map.Entry<String, TravelRisk> model : models.entrySet()) {
      long start = System.nanoTime();
      TravelRiskFit fit = model.getValue().fit(panel, Keys.replicate(seed, 0), executor, progress);
      seconds += (System.nanoTime() - start) / 1e9;
      Candidate candidate =
          new Candidate(
              model.getKey(),
              estimates(fit, Attribution::overall),
              fit.model().without().isEmpty() ? Map.of() : estimates(fit, Attribution::without),
              fit.shared(),
              fit.leaveOneOut(executor),
              fit.worst().diagnostics().rhat(),
              fit.leastEffectiveSize(),
              fit.failure());
      candidates.add(candidate);
      if (best == null || candidate.criterion() < best.getKey().criterion()) {
        best = Map.entry(candidate, fit);
      }
    }
    return new TravelRiskSelection(
        candidates,
        requireNonNull(best).getKey(),
        best.getValue(),
        best.getValue().dominantEigenvalues(executor),
        seconds);
  }

  private static Map<String, Estimate> estimates(
      TravelRiskFit fit, Function<Attribution, Totals> totals) {
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    MEASURES.forEach(
        (name, measure) ->
            estimates.put(
                name, Estimate.of(fit.each(draw -> measure.applyAsDouble(totals.apply(draw))))));
    return estimates;
  }
}
