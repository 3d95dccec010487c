package io.itinera.stats.travelrisk;

import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.stats.regression.Findings;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Regression;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * The model of Slater, Brown, Rosenthal and Mateu (2025), as their code has it. The equations are
 * in docs/regressions.md.
 *
 * @param terms each has a non-negative coefficient in every region
 * @param serialInterval whether cases two periods back have a share, 1 - rho, of the infections
 * @param logTests by period, the log of tests over their maximum; empty for no adjustment
 * @param testingSd of the normal prior, centred on 0, of the power of tests
 * @param dispersionSd of the dispersion's half-normal prior; 0 for Poisson counts
 * @param without regions that a second set of overall figures leaves out
 */
public record TravelRisk(
    List<Term> terms,
    boolean serialInterval,
    double[] logTests,
    double testingSd,
    double dispersionSd,
    Sampling sampling,
    Set<Integer> without)
    implements Regression {
  public static final String PCATM = "pcatm";
  public static final String TRIPS_PER_INFECTION = "tripsPerInfection";

  /**
   * {@code thin} is the sweeps for each draw that is kept; 0 to raise it until the chains agree.
   */
  public record Sampling(int chains, int warmup, int draws, int thin) implements Serializable {}

  @Override
  public List<String> outputs() {
    return List.of(PCATM, TRIPS_PER_INFECTION);
  }

  public TravelRiskFit fit(Panel panel, long key, Executor executor, Progress progress) {
    return TravelRiskFit.of(new Zones(this, panel), key, executor, progress);
  }

  @Override
  public double[] pointEstimates(Panel panel) {
    Zones zones = new Zones(this, panel);
    Attribution mode = new Attribution(zones, Mode.of(zones));
    return new double[] {mode.overall().pcatm(), mode.overall().tripsPerInfection()};
  }

  @Override
  public Findings findings(Panel panel, long key) {
    return TravelRiskFit.findings(new Zones(this, panel), key);
  }

  /** The trips of the last period's cases, summed over the mobility lags and the fitted counts. */
  public double infectedTrips(Panel panel) {
    Zones zones = new Zones(this, panel);
    return new Attribution(zones, new Point(new double[zones.size()][terms.size()], 1, 0, 0))
        .overall()
        .trips;
  }
}
