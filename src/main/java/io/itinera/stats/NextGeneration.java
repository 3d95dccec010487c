package io.itinera.stats;

import io.itinera.engine.Trajectory;
import io.itinera.engine.core.Conditions;
import io.itinera.engine.core.ForceOfInfection;
import io.itinera.engine.core.History;
import io.itinera.engine.core.Policy;
import io.itinera.model.Model;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.State;
import io.itinera.model.disease.Variant;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import io.itinera.model.travel.TripMatrix;
import io.itinera.numerics.SpectralRadius;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Reproduction numbers as the spectral radius of the next-generation matrix, for any disease graph
 * and movement, with one day's rates, travel and rules held fixed. Rules that act person by person
 * are left out. With several variants, R0 is the greatest of theirs, and R_t is their mean,
 * weighted by the people who carry each.
 */
public final class NextGeneration {
  private static final int MOST_SWEEPS = 20_000;
  private static final double TOLERANCE = 1e-10;

  private static final int SETTLING = 12;

  /** Whether regions infect only themselves. A drift changes the matrix too often for a search. */
  private final boolean diagonal;

  private final Model model;
  private final Strata strata;
  private final ForceOfInfection[] forces;
  private final List<Variant> variants;

  public NextGeneration(Model model) {
    this(model, Variant.of(model.disease()));
  }

  /** For one of the {@link #variants} alone. */
  public NextGeneration(Model model, int variant) {
    this(model, List.of(Variant.of(model.disease()).get(variant)));
  }

  private NextGeneration(Model model, List<Variant> variants) {
    this.variants = variants;
    this.model = model;
    strata = model.strata();
    forces = new ForceOfInfection[model.disease().infections().size()];
    Arrays.setAll(forces, infection -> new ForceOfInfection(model, infection));
    diagonal =
        model.scenario().hasDrift()
            && strata.ages().size() == 1
            && model.mobility().departures().isZero();
  }

  /** The names of the independent chains of infection. */
  public List<String> variants() {
    return variants.stream().map(Variant::name).toList();
  }

  /** R0 on each day: everybody is susceptible, and at home. The history switches any triggers. */
  public double[] basicByDay(History history) {
    return basicByDay(history, model.days());
  }

  public double basicAtStart() {
    return basicByDay(History.NONE, 1)[0];
  }

  private double[] basicByDay(History history, int days) {
    double[][] people = new double[model.states()][strata.size()];
    Arrays.setAll(people[Disease.SUSCEPTIBLE], strata::population);
    boolean steady =
        model.rules().isEmpty()
            && model.scenario().dependence().isNone()
            && model.rates().infections().stream()
                .flatMap(one -> one.chances().stream())
                .noneMatch(Quantity::variesInTime)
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
              : variants.stream()
                  .mapToDouble(variant -> radius(variant, today, people))
                  .max()
                  .orElseThrow();
    }
    return numbers;
  }

  /** R_t on each day: people are as a trajectory has them at its start. */
  public double[] effectiveByDay(Trajectory trajectory) {
    Policy policy = new Policy(model, trajectory);
    double[] numbers = new double[trajectory.days()];
    for (int day = 0; day < numbers.length; day++) {
      Conditions today = policy.nextDay();
      double[][] people = people(today, trajectory);
      double[] shares = shares(people, 0, strata.size());
      for (int k = 0; k < shares.length; k++) {
        numbers[day] += shares[k] > 0 ? shares[k] * radius(variants.get(k), today, people) : 0;
      }
    }
    return numbers;
  }

  /**
   * By day and region, the infections there for each one in the generation before, were incidence
   * per head the same everywhere. For a region without travel that is its own R_t.
   */
  public float[][] effectiveByRegion(Trajectory trajectory) {
    Policy policy = new Policy(model, trajectory);
    float[][] numbers = new float[trajectory.days()][];
    for (int day = 0; day < numbers.length; day++) {
      Conditions today = policy.nextDay();
      double[][] people = people(today, trajectory);
      List<float[]> own =
          variants.stream().map(variant -> byRegion(variant, today, people)).toList();
      numbers[day] = new float[model.regions().size()];
      for (int region = 0; region < numbers[day].length; region++) {
        double[] shares = shares(people, strata.of(region, 0), strata.of(region + 1, 0));
        for (int k = 0; k < shares.length; k++) {
          numbers[day][region] += shares[k] > 0 ? (float) shares[k] * own.get(k)[region] : 0;
        }
      }
    }
    return numbers;
  }

  /** Each variant's share of the carriers in some strata. If there are none, the first has all. */
  private double[] shares(double[][] people, int from, int to) {
    double[] carriers =
        variants.stream()
            .mapToDouble(
                variant ->
                    variant.carriers().stream()
                        .mapToDouble(state -> StatUtils.sum(people[state], from, to - from))
                        .sum())
            .toArray();
    double all = StatUtils.sum(carriers);
    Arrays.setAll(carriers, k -> all > 0 ? carriers[k] / all : k == 0 ? 1 : 0);
    return carriers;
  }

  private float[] byRegion(Variant variant, Conditions today, double[][] people) {
    UnaryOperator<double[]> generation = generation(variant, today, people);
    int types = variant.targets().size();
    int width = strata.ages().size() * types;
    double[] infections = new double[strata.size() * types];
    Arrays.setAll(infections, k -> (double) strata.population(k / types) / types);
    float[] numbers = new float[model.regions().size()];
    // Within a region, the ages and states of the infected settle in a few generations.
    for (int pass = 0; pass < (width == 1 ? 1 : SETTLING); pass++) {
      double[] next = generation.apply(infections);
      for (int region = 0; region < numbers.length; region++) {
        double number =
            StatUtils.sum(next, region * width, width) / model.regions().population(region);
        numbers[region] = (float) number;
        for (int k = region * width;
            number > 0 && Double.isFinite(number) && k < (region + 1) * width;
            k++) {
          infections[k] = next[k] / number;
        }
      }
    }
    return numbers;
  }

  /** By state and stratum, at the start of a day. */
  private double[][] people(Conditions today, Trajectory trajectory) {
    double[][] people = new double[model.states()][strata.size()];
    for (int state = 0; state < people.length; state++) {
      for (int stratum = 0; stratum < strata.size(); stratum++) {
        people[state][stratum] =
            today.day() == 0
                ? today.rates().seeding().expected(stratum, state)
                : trajectory.ofStratum(today.day() - 1, stratum, state);
      }
    }
    return people;
  }

  /** From one generation's infections to the next one's, each by stratum and state entered. */
  private UnaryOperator<double[]> generation(Variant variant, Conditions today, double[][] people) {
    double[] mixing = new double[strata.size()];
    double[] headcount = new double[model.regions().size()];
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      for (int state = 0; state < model.states(); state++) {
        mixing[stratum] += model.state(state).isMixing() ? people[state][stratum] : 0;
        headcount[strata.region(stratum)] += people[state][stratum];
      }
    }
    return infections -> {
      double[][] contacts = lifetimeContacts(variant, today, infections, headcount);
      double[] offspring = new double[infections.length];
      for (int index : variant.infections()) {
        ForceOfInfection force = forces[index];
        System.arraycopy(mixing, 0, force.mixing, 0, mixing.length);
        System.arraycopy(contacts[index], 0, force.contacts, 0, mixing.length);
        force.update(today.day(), today);
        model
            .disease()
            .infections()
            .get(index)
            .sources()
            .forEach(
                (state, source) -> {
                  Quantity chance = today.rates().infections().get(index).chance(state);
                  int type = variant.targets().indexOf(source.to());
                  for (int stratum = 0; stratum < mixing.length; stratum++) {
                    offspring[stratum * variant.targets().size() + type] +=
                        people[state][stratum]
                            * chance.at(today.day(), stratum)
                            * (force.local[stratum] + force.travel[stratum]);
                  }
                });
      }
      return offspring;
    };
  }

  private double radius(Variant variant, Conditions today, double[][] people) {
    UnaryOperator<double[]> generation = generation(variant, today, people);
    double[] ones = new double[strata.size() * variant.targets().size()];
    Arrays.fill(ones, 1);
    double number =
        diagonal && variant.targets().size() == 1
            ? StatUtils.max(generation.apply(ones))
            : SpectralRadius.of(ones.length, generation);
    // Only an infinity times 0 gives NaN here.
    return Double.isNaN(number) ? Double.POSITIVE_INFINITY : number;
  }

  /**
   * The contacts that some new infections will ever make, by infection and the stratum that they
   * make them from. People are passed along the graph, and between regions, until hardly any are
   * left.
   */
  private double[][] lifetimeContacts(
      Variant variant, Conditions today, double[] infections, double[] headcount) {
    double[][] entering = new double[model.states()][strata.size()];
    int types = variant.targets().size();
    for (int k = 0; k < infections.length; k++) {
      entering[variant.targets().get(k % types)][k / types] = infections[k];
    }
    BitSet relevant = variant.carriers();
    double[][] contacts = new double[forces.length][strata.size()];
    double total = Arrays.stream(infections).map(Math::abs).sum();
    double passed = total;
    for (int sweep = 0; passed > TOLERANCE * total; sweep++) {
      if (sweep == MOST_SWEEPS) {
        Arrays.stream(contacts).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        break;
      }
      passed = 0;
      for (int state = relevant.nextSetBit(0); state >= 0; state = relevant.nextSetBit(state + 1)) {
        for (int stratum = 0; stratum < strata.size(); stratum++) {
          double people = entering[state][stratum];
          // Arnoldi's vectors have either sign.
          if (people != 0) {
            entering[state][stratum] = 0;
            passed += Math.abs(people);

            double days =
                pass(people, state, stratum, today, headcount[strata.region(stratum)], entering);
            for (int index : variant.infections()) {
              double beta =
                  today
                      .rates()
                      .infections()
                      .get(index)
                      .transmission(state)
                      .at(today.day(), stratum);
              contacts[index][stratum] += beta > 0 ? beta * days : 0;
            }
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
