package io.itinera.stats.reproduction;

import io.itinera.model.Model;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.Variant;
import java.util.Arrays;

/** How susceptible each stratum's people are to a variant on one day, and how much they pass on. */
final class Hosts {
  /** By state entered, infection and stratum: the contacts that a case will ever make. */
  private final double[][][] contacts;

  /** By stratum, the mean of the chance that a contact infects, and of its square. */
  final double[] chance;

  final double[] squaredChance;

  /** By stratum, the contacts that its cases will make, in the states that they enter. */
  final double[] infectivity;

  private final Generation generation;
  private final Variant variant;
  private final int types;

  /** By stratum, the state that most cases enter, as a position among the variant's. */
  private final int[] usualType;

  Hosts(Generation generation) {
    this.generation = generation;
    variant = generation.variant;
    types = variant.targets().size();
    int strata = generation.model.strata().size();
    contacts = new double[types][][];
    for (int type = 0; type < types; type++) {
      double[] ones = new double[strata * types];
      for (int stratum = 0; stratum < strata; stratum++) {
        ones[stratum * types + type] = 1;
      }
      // With settings nobody relocates, so strata do not mix in this.
      contacts[type] = generation.lifetimeContacts(ones);
    }
    chance = new double[strata];
    squaredChance = new double[strata];
    infectivity = new double[strata];
    usualType = new int[strata];
    for (int stratum = 0; stratum < strata; stratum++) {
      if (generation.model.strata().population(stratum) > 0) {
        describe(stratum);
      }
    }
  }

  private void describe(int stratum) {
    Model model = generation.model;
    int day = generation.today.day();
    double all = 0;
    for (int type = 0; type < types; type++) {
      all += total(type, stratum);
    }
    double[] byType = new double[types];
    for (int state = 0; state < model.states(); state++) {
      double share = generation.people[state][stratum] / model.strata().population(stratum);
      double own = 0;
      for (int index : variant.infections()) {
        InfectionRates rates = generation.today.rates().infections().get(index);
        if (rates.target(state) >= 0) {
          // The share of the variant's contacts that pass on this infection.
          double part = all > 0 ? 0 : 1.0 / variant.infections().size();
          for (int type = 0; all > 0 && type < types; type++) {
            part += contacts[type][index][stratum] / all;
          }
          part *= rates.chance(state).at(day, stratum) * rates.susceptibility().at(day, stratum);
          byType[variant.targets().indexOf(rates.target(state))] += share * part;
          own += part;
        }
      }
      chance[stratum] += share * own;
      squaredChance[stratum] += share * own * own;
    }
    for (int type = 0; chance[stratum] > 0 && type < types; type++) {
      infectivity[stratum] += byType[type] / chance[stratum] * total(type, stratum);
      usualType[stratum] =
          byType[type] * total(type, stratum)
                  > byType[usualType[stratum]] * total(usualType[stratum], stratum)
              ? type
              : usualType[stratum];
    }
  }

  private double total(int type, int stratum) {
    double total = 0;
    for (int index : variant.infections()) {
      total += contacts[type][index][stratum];
    }
    return total;
  }

  boolean transmitForEver() {
    return Arrays.stream(contacts)
        .flatMap(Arrays::stream)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(value -> !Double.isFinite(value));
  }

  /** By stratum, the contacts of some cases that pass on one infection, times a weight. */
  double[] contacts(int infection, double[] cases, double[] weights) {
    double[] made = new double[weights.length];
    for (int type = 0; type < types; type++) {
      for (int stratum = 0; stratum < made.length; stratum++) {
        made[stratum] +=
            cases[stratum * types + type] * contacts[type][infection][stratum] * weights[stratum];
      }
    }
    return made;
  }

  /** The distribution for a stratum's usual case. */
  Infectivity usual(int stratum) {
    return Infectivity.of(
        variant,
        generation.today,
        variant.targets().get(usualType[stratum]),
        stratum,
        total(usualType[stratum], stratum),
        generation.model.infectiousnessShape());
  }
}
