package io.itinera.stats.travelrisk;

import java.util.List;
import java.util.stream.Stream;

/** Where one draw says that the cases came from, by region and by period. */
public final class Attribution {
  private final Totals[] byRegion;
  private final Totals[] byPeriod;
  private final Totals overall = new Totals();
  private final Totals without = new Totals();

  Attribution(Zones zones, Point point) {
    byRegion = Stream.generate(Totals::new).limit(zones.size()).toArray(Totals[]::new);
    byPeriod =
        Stream.generate(Totals::new).limit(zones.panel.periods().end()).toArray(Totals[]::new);
    List<Term> terms = zones.model.terms();
    for (int region = 0; region < byRegion.length; region++) {
      Zone zone = zones.get(region);
      for (int row = 0; row < zone.periods().length; row++) {
        Totals period = byPeriod[zone.periods()[row]];
        for (int term = 0; term < terms.size(); term++) {
          double source = zone.source(row, term, point.rho());
          period.add(terms.get(term).kind(), point.coefficients()[region][term], source);
          byRegion[region].add(terms.get(term).kind(), point.coefficients()[region][term], source);
        }
        period.earlier +=
            point.rho() * zone.earlier()[row][0] + (1 - point.rho()) * zone.earlier()[row][1];
      }
      overall.add(byRegion[region]);
      if (!zones.model.without().contains(region)) {
        without.add(byRegion[region]);
      }
    }
  }

  public Totals overall() {
    return overall;
  }

  /** Over all regions but those of {@link TravelRisk#without}. */
  public Totals without() {
    return without;
  }

  public Totals inRegion(int region) {
    return byRegion[region];
  }

  public Totals inPeriod(int period) {
    return byPeriod[period];
  }
}
