package io.itinera.engine.fast;

import io.itinera.engine.core.Tally;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Disease;
import io.itinera.model.Model;
import io.itinera.model.TripMatrix;
import java.util.Arrays;

/**
 * Under relocation, the people who are not agents, as counts by location: susceptibles by home, and
 * those in inert states by state. They move between cohorts, in binomial flows.
 */
final class Pool {
  /** A move takes at most this share of a region, so that two moves in one step are rare. */
  private static final double MOST_LEAVING = 0.04;

  private static final int MOST_STEPS = 32;

  private final Model model;
  private final Tally tally;
  private final KeyedRandom draws;
  private final int regions;

  /** People by group and location. The groups are the homes of susceptibles, then the states. */
  private final int[][] groups;

  private final int[] present;
  private final int[] susceptibleResidents;
  private final int[] change;

  Pool(Model model, Tally tally, KeyedRandom draws) {
    this.model = model;
    this.tally = tally;
    this.draws = draws;
    regions = model.regions().size();
    groups = new int[regions + model.states()][regions];
    present = new int[regions];
    susceptibleResidents = new int[regions];
    change = new int[regions];
    for (int region = 0; region < regions; region++) {
      present[region] = model.regions().population(region);
      susceptibleResidents[region] = model.seeding().people(region, Disease.SUSCEPTIBLE);
      groups[region][region] = susceptibleResidents[region];
    }
  }

  /** Everybody now at a place, agents included. */
  int present(int place) {
    return present[place];
  }

  int susceptibleResidents(int home) {
    return susceptibleResidents[home];
  }

  /** Takes in a person who has stopped being an agent. */
  void add(int state, int place, int home) {
    if (state == Disease.SUSCEPTIBLE) {
      groups[home][place]++;
      susceptibleResidents[home]++;
    } else {
      groups[regions + state][place]++;
    }
  }

  /** Removes one of the susceptibles at a place, and returns their home. */
  int takeSusceptible(int place, double uniform) {
    int rank = (int) (uniform * tally.people(place, Disease.SUSCEPTIBLE));
    int home = place;
    while (rank >= groups[home][place]) {
      rank -= groups[home][place];
      home = (home + 1) % regions;
    }
    groups[home][place]--;
    susceptibleResidents[home]--;
    return home;
  }

  void record(int state, int origin, int destination, int people) {
    tally.relocation(state, origin, destination, people);
    present[origin] -= people;
    present[destination] += people;
  }

  /** Each cohort has half of its own span's moves before it and half after (Strang splitting). */
  void scheduleMoves(FastSimulation simulation, int day) {
    for (int boundary = 0; boundary <= Calendar.COHORTS_PER_DAY; boundary++) {
      double from = Math.max(0, (boundary - 0.5) / Calendar.COHORTS_PER_DAY);
      double to = Math.min(1, (boundary + 0.5) / Calendar.COHORTS_PER_DAY);
      long event = (long) day * (Calendar.COHORTS_PER_DAY + 1) + boundary;
      simulation.schedule.scheduleOnce(
          day + (from + to) / 2,
          state -> move(day, to - from, Keys.child(simulation.key, Long.MIN_VALUE + event)));
    }
  }

  private void move(int day, double span, long key) {
    TripMatrix trips = model.mobility().on(day);
    double fastest = 0;
    for (int origin = 0; origin < regions; origin++) {
      fastest = Math.max(fastest, trips.total(origin) / Math.max(1, present[origin]));
    }
    int steps = (int) Math.min(MOST_STEPS, Math.ceil(fastest * span / MOST_LEAVING));
    double[] leaving = new double[regions];
    for (int step = 0; step < steps; step++) {
      // Linear in the span, so that the expected flow is exactly the trips.
      Arrays.setAll(
          leaving,
          origin -> Math.min(1, trips.total(origin) * span / steps / Math.max(1, present[origin])));
      for (int group = 0; group < groups.length; group++) {
        int state = Math.max(Disease.SUSCEPTIBLE, group - regions);
        if (model.relocates(state)) {
          moveGroup(
              groups[group],
              state,
              trips,
              leaving,
              Keys.child(key, (long) step * groups.length + group));
        }
      }
    }
  }

  private void moveGroup(int[] people, int state, TripMatrix trips, double[] leaving, long key) {
    for (int origin = 0; origin < regions; origin++) {
      int movers = draws.seek(key, Purpose.POOL, origin).binomial(people[origin], leaving[origin]);
      // A few movers choose one by one; many are split by conditional binomials.
      boolean few = movers < trips.start(origin + 1) - trips.start(origin);
      for (int entry = trips.start(origin); movers > 0; entry++) {
        int destination = few ? trips.pick(origin, draws.nextDouble()) : trips.column(entry);
        int party = few ? 1 : draws.binomial(movers, trips.shareOfRest(origin, entry));
        change[origin] -= party;
        change[destination] += party;
        record(state, origin, destination, party);
        movers -= party;
      }
    }
    for (int region = 0; region < regions; region++) {
      people[region] += change[region];
      change[region] = 0;
    }
  }
}
