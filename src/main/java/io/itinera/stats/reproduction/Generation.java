package io.itinera.stats.reproduction;

import io.itinera.engine.core.ForceOfInfection;
import io.itinera.engine.day.Conditions;
import io.itinera.model.Model;
import io.itinera.model.disease.State;
import io.itinera.model.disease.Variant;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import io.itinera.model.travel.TripMatrix;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.util.MathArrays;

/**
 * The steps from one generation's infections to the next one's, for one variant on one day.
 * Infections are counted by stratum, and within that by the state entered.
 */
final class Generation {
  private static final int MOST_SWEEPS = 20_000;
  private static final double TOLERANCE = 1e-10;

  final Model model;
  final Variant variant;
  final Conditions today;

  /** By state and stratum. */
  final double[][] people;

  private final Strata strata;
  private final ForceOfInfection[] forces;
  private final double[] mixing;
  private final double[] headcount;

  /** Works in {@code forces}, which has one for each of the disease's infections. */
  Generation(
      Model model,
      Variant variant,
      Conditions today,
      double[][] people,
      ForceOfInfection[] forces) {
    this.model = model;
    this.variant = variant;
    this.today = today;
    this.people = people;
    this.forces = forces;
    strata = model.strata();
    mixing = new double[strata.size()];
    headcount = new double[model.regions().size()];
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      for (int state = 0; state < model.states(); state++) {
        mixing[stratum] += model.state(state).isMixing() ? people[state][stratum] : 0;
        headcount[strata.region(stratum)] += people[state][stratum];
      }
    }
  }

  /** The next generation, were all contacts in the community. */
  double[] wellMixed(double[] infections) {
    double[][] contacts = lifetimeContacts(infections);
    double[] offspring = new double[infections.length];
    for (int index : variant.infections()) {
      infect(index, inCommunity(index, contacts[index]), offspring);
    }
    return offspring;
  }

  /** The hazard in each stratum from the contacts that each stratum makes in the community. */
  double[] inCommunity(int infection, double[] contacts) {
    ForceOfInfection force = forces[infection];
    System.arraycopy(mixing, 0, force.mixing, 0, mixing.length);
    System.arraycopy(contacts, 0, force.contacts, 0, mixing.length);
    force.update(today.day(), today);
    return MathArrays.ebeAdd(force.local, force.travel);
  }

  /** Adds the infections that come of a hazard for those with no immunity. */
  void infect(int infection, double[] hazard, double[] offspring) {
    int types = variant.targets().size();
    model
        .disease()
        .infections()
        .get(infection)
        .sources()
        .forEach(
            (state, source) -> {
              Quantity chance = today.rates().infections().get(infection).chance(state);
              int type = variant.targets().indexOf(source.to());
              for (int stratum = 0; stratum < hazard.length; stratum++) {
                offspring[stratum * types + type] +=
                    people[state][stratum] * chance.at(today.day(), stratum) * hazard[stratum];
              }
            });
  }

  /**
   * The contacts that some new infections will ever make, by infection and the stratum that they
   * make them from. People are passed along the graph, and between regions, until hardly any are
   * left.
   */
  double[][] lifetimeContacts(double[] infections) {
    double[][] entering = new double[model.states()][strata.size()];
    int types = variant.targets().size();
    for (int k = 0; k < infections.length; k++) {
      entering[variant.targets().get(k % types)][k / types] = infections[k];
    }
    BitSet relevant = variant.carriers();
    double[][] contacts = new double[model.disease().infections().size()][strata.size()];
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
          double cases = entering[state][stratum];
          // Arnoldi's vectors have either sign.
          if (cases != 0) {
            entering[state][stratum] = 0;
            passed += Math.abs(cases);
            double days = pass(cases, state, stratum, entering);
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
  private double pass(double cases, int index, int stratum, double[][] entering) {
    State state = today.rates().state(index);
    int day = today.day();
    // A timed stay enters by its mean, which is exact unless cases relocate during it.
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
    double ratePerTrip = model.relocates(index) ? 1 / Math.max(1, headcount[region]) : 0;
    double days =
        cases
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
