package io.itinera.stats;

import io.itinera.engine.Trajectory;
import io.itinera.engine.core.Conditions;
import io.itinera.engine.core.ForceOfInfection;
import io.itinera.engine.core.History;
import io.itinera.engine.core.Policy;
import io.itinera.model.Model;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.State;
import io.itinera.model.people.Strata;
import io.itinera.model.travel.TripMatrix;
import io.itinera.numerics.SpectralRadius;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Reproduction numbers as the spectral radius of the next-generation matrix, for any disease graph
 * and movement, with one day's rates, travel and rules held fixed. Rules that act person by person
 * are left out.
 */
public final class NextGeneration {
  private static final int MOST_SWEEPS = 20_000;
  private static final double TOLERANCE = 1e-10;

  private final Model model;
  private final Strata strata;
  private final ForceOfInfection force;

  /** The states from which a person may yet transmit, before becoming susceptible again. */
  private final BitSet relevant;

  public NextGeneration(Model model) {
    this.model = model;
    strata = model.strata();
    force = new ForceOfInfection(model);

    relevant = model.scenario().disease().leadingTo(new BitSet());
  }

  /** R0 on each day: everybody is susceptible, and at home. The history switches any triggers. */
  public double[] basicByDay(History history) {
    return basicByDay(history, model.days());
  }

  public double basicAtStart() {
    return basicByDay(History.NONE, 1)[0];
  }

  private double[] basicByDay(History history, int days) {
    double[] residents =
        IntStream.range(0, strata.size()).mapToDouble(strata::population).toArray();
    double[] headcount =
        IntStream.range(0, model.regions().size())
            .mapToDouble(model.regions()::population)
            .toArray();
    boolean steady =
        model.rules().isEmpty()
            && model.scenario().dependence().isNone()
            && !model.rates().susceptibility().variesInTime()
            && IntStream.range(1, model.states())
                .mapToObj(model::state)
                .noneMatch(State::variesInTime);
    Policy policy = new Policy(model, history);
    double[] numbers = new double[days];
    for (int day = 0; day < numbers.length; day++) {
      Conditions today = policy.nextDay();
      numbers[day] =
          day > 0 && steady && model.travel(day).equals(model.travel(day - 1))
              ? numbers[day - 1]
              : number(today, residents, residents, headcount);
    }
    return numbers;
  }

  /** R_t on each day: people are as a trajectory has them at its start. */
  public double[] effectiveByDay(Trajectory trajectory) {
    Policy policy = new Policy(model, trajectory);
    double[] numbers = new double[trajectory.days()];
    for (int day = 0; day < numbers.length; day++) {
      double[] susceptible = new double[strata.size()];
      double[] mixing = new double[strata.size()];
      double[] headcount = new double[model.regions().size()];
      for (int stratum = 0; stratum < strata.size(); stratum++) {
        for (int state = 0; state < model.states(); state++) {
          double people =
              day == 0
                  ? model.seeding().expected(stratum, state)
                  : trajectory.ofStratum(day - 1, stratum, state);
          susceptible[stratum] += state == Disease.SUSCEPTIBLE ? people : 0;
          mixing[stratum] += model.state(state).isMixing() ? people : 0;
          headcount[strata.region(stratum)] += people;
        }
      }
      numbers[day] = number(policy.nextDay(), susceptible, mixing, headcount);
    }
    return numbers;
  }

  private double number(
      Conditions today, double[] susceptible, double[] mixing, double[] headcount) {
    System.arraycopy(mixing, 0, force.mixing, 0, mixing.length);
    UnaryOperator<double[]> generation =
        infections -> {
          System.arraycopy(
              lifetimeContacts(today, infections, headcount), 0, force.contacts, 0, mixing.length);
          force.update(today.day(), today);
          double[] offspring = new double[mixing.length];
          Arrays.setAll(
              offspring,
              stratum -> susceptible[stratum] * (force.local[stratum] + force.travel[stratum]));
          return offspring;
        };
    double number = SpectralRadius.of(mixing.length, generation);
    // Only an infinity times 0 gives NaN here.
    return Double.isNaN(number) ? Double.POSITIVE_INFINITY : number;
  }

  /**
   * The contacts that some new infections will ever make, by the stratum that they make them from.
   * People are passed along the graph, and between regions, until hardly any are left.
   */
  private double[] lifetimeContacts(Conditions today, double[] infections, double[] headcount) {
    double[][] entering = new double[model.states()][strata.size()];
    entering[model.infected()] = infections.clone();
    double[] contacts = new double[strata.size()];
    double total = Arrays.stream(infections).map(Math::abs).sum();
    double passed = total;
    for (int sweep = 0; passed > TOLERANCE * total; sweep++) {
      if (sweep == MOST_SWEEPS) {
        Arrays.fill(contacts, Double.POSITIVE_INFINITY);
        break;
      }
      passed = 0;
      for (int state = relevant.nextSetBit(0); state >= 0; state = relevant.nextSetBit(state + 1)) {
        for (int stratum = 0; stratum < contacts.length; stratum++) {
          double people = entering[state][stratum];
          // Arnoldi's vectors have either sign.
          if (people != 0) {
            entering[state][stratum] = 0;
            passed += Math.abs(people);
            double beta = today.rates().state(state).transmission().at(today.day(), stratum);
            double days =
                pass(people, state, stratum, today, headcount[strata.region(stratum)], entering);
            contacts[stratum] += beta > 0 ? beta * days : 0;
          }
        }
      }
    }
    return contacts;
  }

  /**
   * Sends people on from a state and stratum, and returns the person-days that they spent there.
   */
  private double pass(
      double people,
      int index,
      int stratum,
      Conditions today,
      double headcount,
      double[][] entering) {
    State state = today.rates().state(index);
    int day = today.day();
    // A timed stay enters by its mean, which is exact unless people relocate during it.
    double meanStay = 0;
    for (int way = 0; way < state.exits() && state.isTimed(); way++) {
      meanStay +=
          state.exit(way).weight().at(day, stratum)
              * state.exit(way).stay().mean().at(day, stratum);
    }
    double ratePerWeight = state.isTimed() ? 1 / meanStay : 1;
    int region = strata.region(stratum);
    int age = strata.age(stratum);
    TripMatrix trips = today.travel(age).trips();
    double ratePerTrip = model.relocates(index) ? 1 / Math.max(1, headcount) : 0;
    double days =
        people
            / (state.exitRate().at(day, stratum) * ratePerWeight
                + trips.total(region) * ratePerTrip);
    if (Double.isFinite(days)) {
      for (int way = 0; way < state.exits(); way++) {
        entering[state.exit(way).to()][stratum] +=
            days * state.exit(way).weight().at(day, stratum) * ratePerWeight;
      }
      for (int entry = trips.start(region);
          ratePerTrip > 0 && entry < trips.start(region + 1);
          entry++) {
        entering[index][strata.of(trips.column(entry), age)] +=
            days * trips.trips(region, entry) * ratePerTrip;
      }
    }
    return days;
  }
}
