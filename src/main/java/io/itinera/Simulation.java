package io.itinera;

import io.itinera.engine.Engine;
import io.itinera.engine.Replicate;
import io.itinera.engine.RunSetup;
import io.itinera.engine.core.AgentSimulation;
import io.itinera.engine.core.Snapshot;
import io.itinera.engine.random.Keys;
import io.itinera.model.Model;
import io.itinera.model.expression.Quantity;
import io.itinera.model.intervention.Effect;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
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

  /** A cut, and the first day that it holds. */
  private record Cut(int day, Effect effect, BitSet regions, Place place) {}

  /** Makes this run again from where its luck began, so that it can pause before a given day. */
  private final IntFunction<Replicate> origin;

  private final RunSetup setup;
  private final List<Cut> cuts;

  Simulation(RunSetup setup) {
    this(setup, pause -> setup.pausingAt(pause).start(), List.of(), setup.start());
  }

  private Simulation(
      RunSetup setup, IntFunction<Replicate> origin, List<Cut> cuts, Replicate replicate) {
    this.setup = setup;
    this.origin = origin;
    this.cuts = new ArrayList<>(cuts);
    this.replicate = replicate;
    model = replicate.model();
    replicate.state().ifPresent(state -> ((AgentSimulation) state).seedGenerator());
    cuts.forEach(cut -> replicate.policy().impose(cut.effect(), cut.regions(), cut.place()));
  }

  /**
   * A second simulation at the last midnight, with the same luck. Left alone it goes on just as
   * this one does, so the two are paired under any cuts. It has the cuts made so far, but nothing
   * that was put on the schedule.
   */
  public Simulation copy() {
    return new Simulation(
        setup,
        origin,
        cuts,
        replicate.canBeCopied() ? replicate.copy() : replayed(days(), RunSetup.NEVER));
  }

  /**
   * Likewise with fresh luck from then on, which the seed fixes. The days since the last such copy
   * are simulated again for it.
   */
  public Simulation copy(long seed) {
    return branch(replayed(days(), days()), seed);
  }

  /**
   * Likewise, but the residents of some regions, with their past, their reports on the way and
   * their drift, are those of another simulation. Both must be copies of one start, and at the same
   * day.
   */
  public Simulation copy(long seed, Simulation other, List<String> regions) {
    Place place = Place.of("copy");
    if (!other.setup.model().equals(setup.model())
        || other.days() != days()
        || days() == 0
        || days() == model.days()) {
      throw place.problem(
          "the two simulations are not copies of one start at one midnight within the run",
          "Make one from the other with copy, and step both to the same day.");
    }
    if (setup.engine() == Engine.PLAIN) {
      throw place.problem("the plain engine cannot copy regions apart", "Use the fast engine.");
    }
    Snapshot.checkSeparable(model, place, "Copy the whole simulation.");
    BitSet chosen = new BitSet();
    regions.forEach(id -> chosen.set(model.regions().require(id, place)));
    Replicate own = replayed(days(), days());
    own.takeRegions(other.replayed(days(), days()), chosen);
    return branch(own, seed);
  }

  private Simulation branch(Replicate paused, long seed) {
    long key = Keys.replicate(seed, 0);
    int day = days();
    IntFunction<Replicate> fresh = pause -> paused.withFreshLuck(key, pause);
    if (setup.engine() == Engine.PLAIN) {
      Simulation before = new Simulation(setup, origin, cuts, paused);
      fresh = pause -> before.replayed(day, day).withFreshLuck(key, pause);
    }
    return new Simulation(setup, fresh, cuts, fresh.apply(RunSetup.NEVER));
  }

  /**
   * This run again up to a day. Agents live through later days ahead of time unless they know of a
   * pause.
   */
  private Replicate replayed(int day, int pause) {
    Replicate again = origin.apply(pause);
    for (Cut cut : cuts) {
      again
          .runTo(Math.min(day, cut.day()))
          .policy()
          .impose(cut.effect(), cut.regions(), cut.place());
    }
    return again.runTo(day);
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
    cut(region, share, new Effect.Contacts(Quantity.constant(share)), Place.of("scaleContacts"));
  }

  /** Likewise for the trips that begin or end there. */
  public void scaleTrips(String region, double share) {
    cut(
        region,
        share,
        new Effect.Trips(Quantity.constant(share), Effect.Direction.ALL, Set.of()),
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
    cuts.add(new Cut(replicate.policy().day(), effect, regions, place));
    replicate.policy().impose(effect, regions, place);
  }
}
