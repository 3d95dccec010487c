package io.itinera.stats.reproduction;

import io.itinera.engine.day.Conditions;
import io.itinera.engine.day.SettingConditions;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.AgeMixing;
import io.itinera.model.setting.Groups;
import io.itinera.model.setting.SettingRates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The outbreaks that cases start in their groups of one setting, on one day. Their contacts go by
 * who meets whom in groups of each size, and are then multiplied by what an outbreak among typical
 * members of such groups is worth. A site is a place and an age, and is indexed like a stratum.
 */
final class GroupTransmission {
  /** Some like groups, with their contacts under the day's rules, and their factor given R. */
  private record Part(AgeMixing mixing, List<double[]> contacts, DoubleUnaryOperator factor) {}

  private final Strata strata;
  private final Hosts hosts;
  private final SettingRates rates;
  private final int ages;

  // For each stratum's members at each place: their stratum, their site, and the share of the
  // stratum that they are, times the share of days on which they attend.
  private final int[] homes;
  private final int[] sites;
  private final double[] attending;

  // By site: its members, and sums over them of the chance of infection, of its square, and of
  // that chance times the contacts that they would make.
  private final double[] members;
  private final double[] chances;
  private final double[] squaredChances;
  private final double[] infectivities;

  /** By site, the stratum that adds most to {@link #infectivities}. */
  private final int[] usual;

  private final List<Part> parts = new ArrayList<>();
  private final double[] withinLargest;

  /** By site and then the age met, for the latest {@link #discount}. */
  private final double[] matrix;

  /** {@code weights} are the setting's, by stratum. */
  GroupTransmission(
      Generation generation, int setting, double[] weights, Hosts hosts, LocalOutbreaks outbreaks) {
    this.hosts = hosts;
    strata = generation.model.strata();
    ages = strata.ages().size();
    rates = generation.today.rates().settings().get(setting);
    Groups groups = generation.model.scenario().settings().get(setting).groups();
    homes = new int[groups.members().size()];
    sites = new int[homes.length];
    attending = new double[homes.length];
    members = new double[strata.size()];
    chances = new double[strata.size()];
    squaredChances = new double[strata.size()];
    infectivities = new double[strata.size()];
    usual = new int[strata.size()];
    withinLargest = new double[strata.regions().size()];
    matrix = new double[strata.size() * ages];
    attend(groups.members(), generation.today.settings(), setting, weights);
    PairScales scales = new PairScales(generation.model, generation.today, setting);
    for (AgeMixing mixing : groups.mixing(strata)) {
      List<double[]> contacts = new ArrayList<>();
      for (int age : mixing.ages()) {
        double[] row = mixing.contacts()[contacts.size()].clone();
        Arrays.setAll(
            row, other -> row[other] * scales.of(mixing.place(), age, mixing.ages()[other]));
        contacts.add(row);
      }
      parts.add(new Part(mixing, contacts, factor(mixing, contacts, outbreaks)));
    }
  }

  /** Those who are kept away miss every day, and commuters who travel less miss some. */
  private void attend(
      List<Groups.Members> all, SettingConditions conditions, int setting, double[] weights) {
    double[] most = new double[strata.size()];
    for (int cell = 0; cell < homes.length; cell++) {
      int home = all.get(cell).stratum();
      int place = all.get(cell).place();
      int site = strata.of(place, strata.age(home));
      double people = all.get(cell).people();
      members[site] += people;
      for (Conditions.InForce one : conditions.rules(setting)) {
        people *= 1 - conditions.away(one, home, place);
      }
      double days =
          Math.min(1, conditions.travelScale(home, place) * conditions.measuredTravel(home, place));
      homes[cell] = home;
      sites[cell] = site;
      attending[cell] = people * days / strata.population(home);
      double chance = people * days * hosts.chance[home];
      double infectivity = chance * days * weights[home] * hosts.infectivity[home];
      chances[site] += chance;
      squaredChances[site] += people * days * days * hosts.squaredChance[home];
      infectivities[site] += infectivity;
      usual[site] = infectivity > most[site] ? home : usual[site];
      most[site] = Math.max(most[site], infectivity);
    }
  }

  /**
   * The typical member is susceptible or not, with one chance of infection if so. Those two numbers
   * match the mean and the mean square of the real members' chances.
   */
  private DoubleUnaryOperator factor(
      AgeMixing mixing, List<double[]> contacts, LocalOutbreaks outbreaks) {
    double people = StatUtils.sum(mixing.members());
    double meanScale = contacts.stream().mapToDouble(StatUtils::sum).sum() / people;
    double chance = 0;
    double squared = 0;
    double infectivity = 0;
    double most = 0;
    int stratum = 0;
    for (int age = 0; meanScale > 0 && age < contacts.size(); age++) {
      int site = strata.of(mixing.place(), mixing.ages()[age]);
      double own = StatUtils.sum(mixing.contacts()[age]);
      // A pair's scale is taken for the product of two such factors.
      double scale = StatUtils.sum(contacts.get(age)) / own / Math.sqrt(meanScale);
      double weight = own / people / members[site] * scale;
      chance += weight * chances[site];
      squared += weight * scale * squaredChances[site];
      infectivity += weight * scale * infectivities[site];
      stratum = weight * scale * infectivities[site] > most ? usual[site] : stratum;
      most = Math.max(most, weight * scale * infectivities[site]);
    }
    double susceptible = most > 0 ? Math.min(1, chance * chance / squared) : 1;
    Infectivity distribution = hosts.usual(stratum);
    int[] sizes = mixing.sizes();
    List<DoubleUnaryOperator> factors = new ArrayList<>();
    double[] weights = new double[sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      double within = infectivity * rates.crowded(sizes[k]);
      withinLargest[mixing.place()] =
          Math.max(
              withinLargest[mixing.place()],
              sizes[k] - 1 > LocalOutbreaks.MOST_OTHERS ? within : 0);
      weights[k] = mixing.members()[k] / people * rates.crowded(sizes[k]);
      int others = sizes[k] - 1;
      factors.add(
          outbreaks.factor(distribution, within / susceptible / others, others, susceptible));
    }
    return number -> {
      double sum = 0;
      for (int k = 0; k < weights.length; k++) {
        sum += weights[k] * factors.get(k).applyAsDouble(number);
      }
      return sum;
    };
  }

  /** The greatest growth a generation within a group at a place that is very large, or 0. */
  double withinLargest(int place) {
    return withinLargest[place];
  }

  /** Divides each later generation of an outbreak by a further R, which goes by place. */
  void discount(IntToDoubleFunction number) {
    Arrays.fill(matrix, 0);
    for (Part part : parts) {
      int place = part.mixing().place();
      int[] own = part.mixing().ages();
      double factor = part.factor().applyAsDouble(number.applyAsDouble(place));
      for (int age = 0; age < own.length; age++) {
        int site = strata.of(place, own[age]);
        double[] row = part.contacts().get(age);
        for (int other = 0; other < own.length; other++) {
          matrix[site * ages + own[other]] +=
              factor * row[other] / members[site] / members[strata.of(place, own[other])];
        }
      }
    }
  }

  /**
   * The hazard in each stratum, from the contacts that its cases would make if all were members.
   */
  double[] hazard(double[] contacts) {
    double[] made = new double[contacts.length];
    for (int cell = 0; cell < homes.length; cell++) {
      made[sites[cell]] += attending[cell] * contacts[homes[cell]];
    }
    double[] atSite = new double[contacts.length];
    for (int site = 0; site < made.length; site++) {
      int first = site - site % ages;
      for (int age = 0; made[site] != 0 && age < ages; age++) {
        atSite[first + age] += made[site] * matrix[site * ages + age];
      }
    }
    double[] hazard = new double[contacts.length];
    for (int cell = 0; cell < homes.length; ) {
      int home = homes[cell];
      double sum = 0;
      for (; cell < homes.length && homes[cell] == home; cell++) {
        sum += attending[cell] * atSite[sites[cell]];
      }
      hazard[home] = sum;
    }
    return hazard;
  }
}
