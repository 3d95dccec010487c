package io.itinera.stats;

import io.itinera.engine.Trajectory;
import io.itinera.engine.core.ForceOfInfection;
import io.itinera.model.Disease;
import io.itinera.model.Model;
import io.itinera.model.State;
import io.itinera.model.TripMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Reproduction numbers as the spectral radius of the next-generation matrix (Diekmann, Heesterbeek
 * and Metz 1990), for any disease graph and movement, with one day's rates and travel held fixed.
 */
public final class NextGeneration {
  private static final int MOST_SWEEPS = 20_000;
  private static final double TOLERANCE = 1e-10;

  private final Model model;
  private final int regions;
  private final ForceOfInfection force;
  private final SpectralRadius radius;

  /** The states from which a person may yet transmit, before becoming susceptible again. */
  private final boolean[] relevant;

  public NextGeneration(Model model) {
    this.model = model;
    regions = model.regions().size();
    force = new ForceOfInfection(model);
    radius = new SpectralRadius(regions);
    relevant = new boolean[model.states()];
    for (int pass = 1; pass < model.states(); pass++) {
      for (int index = 1; index < model.states(); index++) {
        State state = model.state(index);
        relevant[index] =
            state.isInfectious()
                || IntStream.range(0, state.exits())
                    .anyMatch(way -> relevant[state.exit(way).to()]);
      }
    }
  }

  /** R0 on each day: everybody is susceptible, and at home. */
  public double[] basicByDay() {
    double[] residents =
        IntStream.range(0, regions).mapToDouble(model.regions()::population).toArray();
    double[] numbers = new double[model.days()];
    for (int day = 0; day < numbers.length; day++) {
      numbers[day] =
          day > 0 && !changesOn(day)
              ? numbers[day - 1]
              : number(day, residents, residents, residents);
    }
    return numbers;
  }

  private boolean changesOn(int day) {
    return !model.mobility().on(day).equals(model.mobility().on(day - 1))
        || IntStream.range(1, model.states()).mapToObj(model::state).anyMatch(State::variesInTime);
  }

  /** R_t on each day: people are as a trajectory has them at its start. */
  public double[] effectiveByDay(Trajectory trajectory) {
    double[] numbers = new double[trajectory.days()];
    for (int day = 0; day < numbers.length; day++) {
      double[] susceptible = new double[regions];
      double[] mixing = new double[regions];
      double[] present = new double[regions];
      for (int region = 0; region < regions; region++) {
        for (int state = 0; state < model.states(); state++) {
          double people =
              day == 0
                  ? model.seeding().expected(region, state)
                  : trajectory.get(day - 1, region, state);
          susceptible[region] += state == Disease.SUSCEPTIBLE ? people : 0;
          mixing[region] += model.state(state).isMixing() ? people : 0;
          present[region] += people;
        }
      }
      numbers[day] = number(day, susceptible, mixing, present);
    }
    return numbers;
  }

  private double number(int day, double[] susceptible, double[] mixing, double[] present) {
    System.arraycopy(mixing, 0, force.mixing, 0, regions);
    double number =
        radius.of(
            infections -> {
              double[] contacts = lifetimeContacts(day, infections, present);
              System.arraycopy(contacts, 0, force.contacts, 0, regions);
              force.update(day);
              double[] offspring = new double[regions];
              Arrays.setAll(
                  offspring,
                  region -> susceptible[region] * (force.local[region] + force.travel[region]));
              return offspring;
            });
    // Only an infinity times 0 gives NaN here.
    return Double.isNaN(number) ? Double.POSITIVE_INFINITY : number;
  }

  /**
   * The contacts that some new infections will ever make, by the region that they make them from.
   * People are passed along the graph, and between regions, until hardly any are left.
   */
  private double[] lifetimeContacts(int day, double[] infections, double[] present) {
    double[][] entering = new double[model.states()][regions];
    entering[model.infected()] = infections.clone();
    double[] contacts = new double[regions];
    double total = Arrays.stream(infections).sum();
    double passed = total;
    for (int sweep = 0; passed > TOLERANCE * total; sweep++) {
      if (sweep == MOST_SWEEPS) {
        Arrays.fill(contacts, Double.POSITIVE_INFINITY);
        break;
      }
      passed = 0;
      for (int state = 1; state < model.states(); state++) {
        for (int region = 0; region < regions && relevant[state]; region++) {
          double people = entering[state][region];
          if (people > 0) {
            entering[state][region] = 0;
            passed += people;
            double beta = model.state(state).transmission().at(day, region);
            double days = pass(people, state, region, day, present[region], entering);
            contacts[region] += beta > 0 ? beta * days : 0;
          }
        }
      }
    }
    return contacts;
  }

  /** Sends people on from a state and region, and returns the person-days that they spent there. */
  private double pass(
      double people, int index, int region, int day, double present, double[][] entering) {
    State state = model.state(index);
    // A timed stay enters by its mean, which is exact unless people relocate during it.
    double meanStay = 0;
    for (int way = 0; way < state.exits() && state.isTimed(); way++) {
      meanStay +=
          state.exit(way).weight().at(day, region) * state.exit(way).stay().mean().at(day, region);
    }
    double ratePerWeight = state.isTimed() ? 1 / meanStay : 1;
    TripMatrix trips = model.mobility().on(day);
    double ratePerTrip = model.relocates(index) ? 1 / Math.max(1, present) : 0;
    double days =
        people
            / (state.exitRate().at(day, region) * ratePerWeight
                + trips.total(region) * ratePerTrip);
    if (Double.isFinite(days)) {
      for (int way = 0; way < state.exits(); way++) {
        entering[state.exit(way).to()][region] +=
            days * state.exit(way).weight().at(day, region) * ratePerWeight;
      }
      for (int entry = trips.start(region);
          ratePerTrip > 0 && entry < trips.start(region + 1);
          entry++) {
        entering[index][trips.column(entry)] += days * trips.trips(region, entry) * ratePerTrip;
      }
    }
    return days;
  }
}
