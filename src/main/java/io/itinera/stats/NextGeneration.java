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
import org.apache.commons.math3.stat.StatUtils;

/**
 * Reproduction numbers as the spectral radius of the next-generation matrix, for any disease graph
 * and movement, with one day's rates, travel and rules held fixed. Rules that act person by person
 * are left out.
 */
public final class NextGeneration {
  private static final int MOST_SWEEPS = 20_000;
  private static final double TOLERANCE = 1e-10;

  private static final int SETTLING = 12;

  /** Whether regions infect only themselves. A drift changes the matrix too often for a search. */
  private final boolean diagonal;

  private final Model model;
  private final Strata strata;
  private final ForceOfInfection force;

  /** The states from which a person may yet transmit, before becoming susceptible again. */
  private final BitSet relevant;

  public NextGeneration(Model model) {
    this.model = model;
    strata = model.strata();
    force = new ForceOfInfection(model);
    diagonal =
        model.scenario().hasDrift()
            && strata.ages().size() == 1
            && model.mobility().departures().isZero();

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
              : radius(generation(today, residents, residents, headcount));
    }
    return numbers;
  }

  /** R_t on each day: people are as a trajectory has them at its start. */
  public double[] effectiveByDay(Trajectory trajectory) {
    Policy policy = new Policy(model, trajectory);
    double[] numbers = new double[trajectory.days()];
    Arrays.setAll(numbers, day -> radius(generation(policy.nextDay(), trajectory)));
    return numbers;
  }

  /**
   * By day and region, the infections there for each one in the generation before, were incidence
   * per head the same everywhere. For a region without travel that is its own R_t.
   */
  public float[][] effectiveByRegion(Trajectory trajectory) {
    Policy policy = new Policy(model, trajectory);
    float[][] numbers = new float[trajectory.days()][];
    Arrays.setAll(numbers, day -> byRegion(generation(policy.nextDay(), trajectory)));
    return numbers;
  }

  private float[] byRegion(UnaryOperator<double[]> generation) {
    int ages = strata.ages().size();
    double[] infections =
        IntStream.range(0, strata.size()).mapToDouble(strata::population).toArray();
    float[] numbers = new float[model.regions().size()];
    // Within a region, the ages of the infected settle in a few generations.
    for (int pass = 0; pass < (ages == 1 ? 1 : SETTLING); pass++) {
      double[] next = generation.apply(infections);
      for (int region = 0; region < numbers.length; region++) {
        double number =
            StatUtils.sum(next, region * ages, ages) / model.regions().population(region);
        numbers[region] = (float) number;
        for (int stratum = region * ages;
            number > 0 && Double.isFinite(number) && stratum < (region + 1) * ages;
            stratum++) {
          infections[stratum] = next[stratum] / number;
        }
      }
    }
    return numbers;
  }

  private UnaryOperator<double[]> generation(Conditions today, Trajectory trajectory) {
    double[] susceptible = new double[strata.size()];
    double[] mixing = new double[strata.size()];
    double[] headcount = new double[model.regions().size()];
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      for (int state = 0; state < model.states(); state++) {
        double people =
            today.day() == 0
                ? today.rates().seeding().expected(stratum, state)
                : trajectory.ofStratum(today.day() - 1, stratum, state);
        susceptible[stratum] += state == Disease.SUSCEPTIBLE ? people : 0;
        mixing[stratum] += model.state(state).isMixing() ? people : 0;
        headcount[strata.region(stratum)] += people;
      }
    }
    return generation(today, susceptible, mixing, headcount);
  }

  private UnaryOperator<double[]> generation(
      Conditions today, double[] susceptible, double[] mixing, double[] headcount) {
    System.arraycopy(mixing, 0, force.mixing, 0, mixing.length);
    return infections -> {
      System.arraycopy(
          lifetimeContacts(today, infections, headcount), 0, force.contacts, 0, mixing.length);
      force.update(today.day(), today);
      double[] offspring = new double[mixing.length];
      Arrays.setAll(
          offspring,
          stratum -> susceptible[stratum] * (force.local[stratum] + force.travel[stratum]));
      return offspring;
    };
  }

  private double radius(UnaryOperator<double[]> generation) {
    double[] ones = new double[strata.size()];
    Arrays.fill(ones, 1);
    double number =
        diagonal
            ? StatUtils.max(generation.apply(ones))
            : SpectralRadius.of(strata.size(), generation);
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
