package io.itinera.stats.regression;

import io.itinera.model.people.Regions;
import java.io.Serializable;

/**
 * A regression that is set up for a scenario's counts.
 *
 * @param firstDay the day of the scenario on which its first period begins
 */
public record Analysis(Regression regression, Regions regions, Periods periods, int firstDay)
    implements Serializable {
  /** One after the last day that it needs. */
  public int endDay() {
    return firstDay + periods.count() * periods.days();
  }

  public Panel panel(Panel.Daily daily) {
    return Panel.summed(regions, periods, firstDay, daily);
  }
}
