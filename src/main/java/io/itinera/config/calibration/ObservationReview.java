package io.itinera.config.calibration;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.observation.Series;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.disease.Disease;
import io.itinera.problem.Place;
import java.util.List;

/** Warns of observations that a sampler's likelihood takes as independent, and that are not. */
final class ObservationReview {
  private ObservationReview() {}

  static void review(Calibration calibration, Node root, Inputs inputs) {
    Method method = calibration.settings().method();
    if (!method.hasLikelihood() || (method.result() == Method.Result.POINT && !method.isFilter())) {
      return;
    }
    Place place = root.get("observed").place();
    int last = calibration.lastFittedDay();
    int all = calibration.scenario().regions().size();
    List<Series> fitted =
        calibration.observed().stream()
            .filter(series -> !series.isShare() && !series.upTo(last).isEmpty())
            .toList();
    for (Series series : fitted) {
      if (series.upTo(last).size() > 1
          && isFinalState(calibration.scenario().disease(), series.column())) {
        inputs.warn(
            place,
            "nobody leaves '"
                + series.name()
                + "', so it is a running total, whose values the likelihood takes as independent."
                + " The intervals will be too narrow. Observe the transition into it, with"
                + " cumulative: true.");
      }
      if (series.region() == all
          && fitted.stream()
              .filter(
                  other ->
                      other.measure() == series.measure()
                          && other.ages().overlaps(series.ages())
                          && other.region() < all)
              .anyMatch(other -> overlap(series, other, last))) {
        inputs.warn(
            place,
            "'"
                + series.name()
                + "' is observed both by region and in all, so the likelihood counts the same"
                + " people twice. The intervals will be too narrow. Keep one of them, with 'where'"
                + " or 'except'.");
      }
      if (series.ages().isAll()
          && fitted.stream()
              .filter(other -> other.measure() == series.measure() && !other.ages().isAll())
              .filter(
                  other ->
                      other.region() == series.region()
                          || Math.max(other.region(), series.region()) == all)
              .anyMatch(other -> overlap(series, other, last))) {
        inputs.warn(
            place,
            "'"
                + series.name()
                + "' is observed both by age and for all ages, so the likelihood counts the same"
                + " people twice. The intervals will be too narrow. Keep one of the tables.");
      }
    }
  }

  private static boolean overlap(Series one, Series other, int last) {
    return one.upTo(last).keySet().stream()
        .anyMatch(
            from -> {
              Integer start = other.upTo(last).lowerKey(one.end(from));
              return start != null && other.end(start) > from;
            });
  }

  private static boolean isFinalState(Disease disease, String name) {
    int state = disease.states().indexOf(name);
    return state > Disease.SUSCEPTIBLE
        && !disease.infectable().get(state)
        && disease.transitions().stream().noneMatch(transition -> transition.from() == state);
  }
}
