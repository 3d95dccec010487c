package io.itinera.report.page;

import io.itinera.model.Scenario;
import io.itinera.model.disease.Route;
import io.itinera.model.travel.Movement;
import java.util.stream.Stream;

/**
 * When a report may split infections into local and travel. People who relocate keep their first
 * home as a label, so in time nearly every contact counts as travel.
 */
public final class TravelShare {
  public static final String LEFT_OUT =
      "Travel's share of infections is left out. Under movement 'relocate' people keep their first"
          + " home as a label, so the share in the CSV files grows with time, whatever travel does"
          + " to the epidemic. To measure that, compare with a counterfactual that has no trips.";

  private TravelShare() {}

  public static boolean isMeaningful(Scenario scenario) {
    return !(scenario.mobility().movement() instanceof Movement.Relocate);
  }

  /** False for the parts of a split that means nothing in this scenario. */
  public static boolean allows(Scenario scenario, String measure) {
    return isMeaningful(scenario)
        || Stream.of(Route.LOCAL, Route.TRAVEL)
            .map(route -> scenario.measures().names().get(scenario.measures().infections(route)))
            .noneMatch(measure::equals);
  }
}
