package io.itinera.engine.fast;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.core.Snapshot;
import io.itinera.engine.day.Conditions;
import io.itinera.engine.day.Tally;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.disease.Disease;
import io.itinera.model.people.Strata;
import io.itinera.model.travel.TripMatrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Under relocation, the people who are not agents, as counts by location: susceptibles by home, and
 * those in inert states by state. They move between cohorts, in binomial flows.
 */
final class RestingPeople {
  /** A move takes at most this share of a region, so that two moves in one step are rare. */
  private static final double MOST_LEAVING = 0.04;

  private static final int MOST_STEPS = 32;

  private final Model model;
  private final Strata strata;
  private final Tally tally;
  private final KeyedRandom draws;
  private final int regions;
  private final int ages;

  /**
   * People by group and location. The groups are the home strata of susceptibles, then states by
   * age.
   */
  private final int[][] groups;

  private final int[] present;
  private final int[] presentByStratum;
  private final int[] susceptibleResidents;
  private final int[] change;

  RestingPeople(Model model, Tally tally, KeyedRandom draws, @Nullable Snapshot from) {
    this.model = model;
    this.tally = tally;
    this.draws = draws;
    strata = model.strata();
    regions = model.regions().size();
    ages = strata.ages().size();
    groups = new int[(regions + model.states()) * ages][regions];
    present = new int[regions];
    presentByStratum = new int[strata.size()];
    change = new int[regions];
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      for (int state = 0; state < model.states(); state++) {
        presentByStratum[stratum] += tally.people(stratum, state);
      }
      present[strata.region(stratum)] += presentByStratum[stratum];
      groups[stratum][strata.region(stratum)] = tally.people(stratum, Disease.SUSCEPTIBLE);
    }
    for (int place = 0; from != null && place < regions; place++) {
      int[] saved = requireNonNull(from.regions().get(place).agents()).resting();
      for (int group = 0; group < groups.length; group++) {
        groups[group][place] = saved[group];
      }
    }
    susceptibleResidents =
        IntStream.range(0, strata.size())
            .map(stratum -> Arrays.stream(groups[stratum]).sum())
            .toArray();
  }

  int[] save(int place) {
    return Arrays.stream(groups).mapToInt(group -> group[place]).toArray();
  }

  /** Everybody now at a place, agents included. */
  int present(int place) {
    return present[place];
  }

  int presentIn(int stratum) {
    return presentByStratum[stratum];
  }

  int susceptibleResidents(int stratum) {
    return susceptibleResidents[stratum];
  }

  /** Takes in a person who has stopped being an agent. */
  void add(int state, int age, int place, int home) {
    if (state == Disease.SUSCEPTIBLE) {
      groups[strata.of(home, age)][place]++;
      susceptibleResidents[strata.of(home, age)]++;
    } else {
      groups[(regions + state) * ages + age][place]++;
    }
  }

  /** Turns a uniform number into the home region of one of the susceptibles at a place. */
  int homeOfSusceptible(int place, int age, double uniform) {
    int rank = (int) (uniform * tally.people(strata.of(place, age), Disease.SUSCEPTIBLE));
    int home = place;
    while (rank >= groups[strata.of(home, age)][place]) {
      rank -= groups[strata.of(home, age)][place];
      home = (home + 1) % regions;
    }
    return home;
  }

  /** Turns a uniform number into the place of one of the susceptibles of a home stratum. */
  int locateSusceptible(int home, double uniform) {
    int rank = (int) (uniform * susceptibleResidents[home]);
    int place = 0;
    while (rank >= groups[home][place]) {
      rank -= groups[home][place++];
    }
    return place;
  }

  void removeSusceptible(int home, int place) {
    groups[home][place]--;
    susceptibleResidents[home]--;
  }

  void record(int state, int age, int origin, int destination, int people) {
    tally.relocation(state, strata.of(origin, age), strata.of(destination, age), people);
    present[origin] -= people;
    present[destination] += people;
    presentByStratum[strata.of(origin, age)] -= people;
    presentByStratum[strata.of(destination, age)] += people;
  }

  /** Each cohort has half of its own span's moves before it and half after (Strang splitting). */
  void scheduleMoves(FastSimulation simulation, int day) {
    for (int boundary = 0; boundary <= CohortSchedule.COHORTS_PER_DAY; boundary++) {
      double from = Math.max(0, (boundary - 0.5) / CohortSchedule.COHORTS_PER_DAY);
      double to = Math.min(1, (boundary + 0.5) / CohortSchedule.COHORTS_PER_DAY);
      long event = (long) day * (CohortSchedule.COHORTS_PER_DAY + 1) + boundary;
      simulation.schedule.scheduleOnce(
          day + (from + to) / 2,
          state ->
              move(
                  simulation.today(),
                  to - from,
                  Keys.child(simulation.key, Long.MIN_VALUE + event)));
    }
  }

  private void move(Conditions today, double span, long key) {
    double fastest = 0;
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      int origin = strata.region(stratum);
      fastest =
          Math.max(
              fastest,
              today.travel(strata.age(stratum)).trips().total(origin)
                  / Math.max(1, present[origin]));
    }
    int steps = (int) Math.min(MOST_STEPS, Math.ceil(fastest * span / MOST_LEAVING));
    for (int step = 0; step < steps; step++) {
      int[] headcount = present.clone();
      for (int group = 0; group < groups.length; group++) {
        int state = Math.max(Disease.SUSCEPTIBLE, group / ages - regions);
        if (model.relocates(state)) {
          TripMatrix trips = today.travel(group % ages).trips();
          // Linear in the span, so that the expected flow is exactly the trips.
          moveGroup(
              group,
              state,
              trips,
              origin ->
                  Math.min(1, trips.total(origin) * span / steps / Math.max(1, headcount[origin])),
              Keys.child(key, (long) step * groups.length + group));
        }
      }
    }
  }

  private void moveGroup(
      int group, int state, TripMatrix trips, IntToDoubleFunction leaving, long key) {
    int[] people = groups[group];
    for (int origin = 0; origin < regions; origin++) {
      int movers =
          people[origin] == 0
              ? 0
              : draws
                  .seek(key, Purpose.POOL, origin)
                  .binomial(people[origin], leaving.applyAsDouble(origin));
      // A few movers choose one by one; many are split by conditional binomials.
      boolean few = movers < trips.start(origin + 1) - trips.start(origin);
      for (int entry = trips.start(origin); movers > 0; entry++) {
        int destination = few ? trips.pick(origin, draws.nextDouble()) : trips.column(entry);
        int party = few ? 1 : draws.binomial(movers, trips.shareOfRest(origin, entry));
        change[origin] -= party;
        change[destination] += party;
        record(state, group % ages, origin, destination, party);
        movers -= party;
      }
    }
    for (int region = 0; region < regions; region++) {
      people[region] += change[region];
      change[region] = 0;
    }
  }
}
