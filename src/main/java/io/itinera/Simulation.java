package io.itinera;

import io.itinera.engine.Replicate;
import io.itinera.model.Model;
import io.itinera.model.intervention.Effect;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import sim.engine.SimState;

/**
 * One replicate that the caller steps, from one thread. Time on the schedule is days since the
 * start.
 *
 * <p>A {@link sim.engine.Steppable} that is due at a whole time t sees the days before t complete,
 * and a cut that it makes holds from day t on. One that is due at another time sees the same days,
 * and its cut waits for the next midnight.
 */
public final class Simulation {
  private final Replicate replicate;
  private final Model model;

  Simulation(Replicate replicate) {
    this.replicate = replicate;
    model = replicate.model();
  }

  /**
   * MASON's state, already started. Stepping its schedule runs the epidemic, and the schedule ends
   * after the last day. Its generator is the caller's own: the epidemic never draws from it.
   *
   * @throws IllegalStateException on the mean-field engine, which has no schedule
   */
  public SimState state() {
    return replicate
        .state()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "The mean-field engine has no SimState. Use nextDay(), or the fast or plain"
                        + " engine."));
  }

  /** Simulates up to the next midnight. Returns false if the run had ended. */
  public boolean nextDay() {
    return replicate.nextDay();
  }

  /** How many days are complete. */
  public int days() {
    return replicate.trajectory().days();
  }

  /** The date of a day, counted from 0. */
  public LocalDate date(int day) {
    return model.scenario().timeline().date(day);
  }

  /** The regions' ids, without {@code "all"}. */
  public List<String> regions() {
    return List.copyOf(model.regions().ids());
  }

  public List<String> measures() {
    return model.measures().names();
  }

  /** A measure on a complete day, counted from 0, in a region or in {@code "all"}. */
  public double value(int day, String region, String measure) {
    Place place = Place.of("value");
    if (day < 0 || day >= days()) {
      throw place.problem("day " + day + " is not complete", "Use a day from 0 to days() - 1.");
    }
    if (!measures().contains(measure)) {
      throw place.unknown("measure", measure, measures());
    }
    return replicate
        .trajectory()
        .get(
            day,
            region.equals(Regions.ALL)
                ? model.regions().size()
                : model.regions().require(region, place),
            model.measures().find(measure));
  }

  /**
   * Keeps a share, from 0 to 1, of the contacts made in a region or in {@code "all"}, until another
   * is given for it. Cuts for "all", for a region and in the scenario multiply.
   */
  public void scaleContacts(String region, double share) {
    cut(region, share, new Effect.Contacts(share), Place.of("scaleContacts"));
  }

  /** Likewise for the trips that begin or end there. */
  public void scaleTrips(String region, double share) {
    cut(
        region,
        share,
        new Effect.Trips(share, Effect.Direction.ALL, Set.of()),
        Place.of("scaleTrips"));
  }

  private void cut(String region, double share, Effect effect, Place place) {
    if (!(share >= 0 && share <= 1)) {
      throw place.problem(
          share + " is not a share",
          "Use 0 to 1. Agents have planned their contacts, so only a scenario's own intervention"
              + " can add more.");
    }
    BitSet regions = new BitSet();
    if (region.equals(Regions.ALL)) {
      regions.set(0, model.regions().size());
    } else {
      regions.set(model.regions().require(region, place));
    }
    replicate.policy().impose(effect, regions, place);
  }
}
