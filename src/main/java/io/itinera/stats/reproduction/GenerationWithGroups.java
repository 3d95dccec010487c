package io.itinera.stats.reproduction;

import io.itinera.engine.day.Conditions;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.State;
import io.itinera.model.expression.Quantity;
import io.itinera.model.intervention.Effect;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.Setting;
import io.itinera.numerics.SpectralRadius;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/**
 * The reproduction number of Pellis, Ball and Trapman (2012, Mathematical Biosciences 235, 85-97):
 * the growth in each generation when people also meet in small groups. Cases are told apart by the
 * setting in which they were infected, and start an outbreak in each of their other groups. With
 * that outbreak's k-th generation divided by R^(k - 1), the matrix K(R) has the radius R.
 */
final class GenerationWithGroups {
  private static final double TOLERANCE = 1e-5;
  private static final int MOST_PASSES = 300;

  private final Generation generation;
  private final Strata strata;
  private final Hosts hosts;

  /** By setting and stratum. */
  private final double[][] weights;

  /** For each setting after the community. */
  private final List<GroupTransmission> groups = new ArrayList<>();

  /** The length of each setting's part of a vector of cases. */
  private final int width;

  GenerationWithGroups(Generation generation, LocalOutbreaks outbreaks) {
    this.generation = generation;
    strata = generation.model.strata();
    hosts = new Hosts(generation);
    width = strata.size() * generation.variant.targets().size();
    weights =
        generation.today.rates().settings().stream()
            .map(rates -> values(rates.usualWeight(), generation.today.day(), strata.size()))
            .toArray(double[][]::new);
    for (int setting = Setting.COMMUNITY + 1; setting < weights.length; setting++) {
      groups.add(new GroupTransmission(generation, setting, weights[setting], hosts, outbreaks));
    }
  }

  private static double[] values(Quantity quantity, int day, int strata) {
    return IntStream.range(0, strata).mapToDouble(stratum -> quantity.at(day, stratum)).toArray();
  }

  /**
   * All of a day that the number depends on, besides the people. Days with equal lists share it.
   */
  static List<Object> causes(Model model, Conditions today) {
    Rates rates = today.rates();
    List<Object> causes = new ArrayList<>(List.of(model.travel(today.day())));
    if (model.scenario().settings().stream().anyMatch(Setting::hasCommuters)) {
      causes.add(model.scenario().mobility().on(today.day() % 7));
    }
    List<Quantity> quantities = new ArrayList<>();
    rates.settings().forEach(setting -> quantities.add(setting.usualWeight()));
    rates.infections().forEach(infection -> quantities.addAll(infection.chances()));
    for (int index = 0; index < model.states(); index++) {
      State state = rates.state(index);
      for (InfectionRates infection : rates.infections()) {
        quantities.add(infection.transmission(index));
      }
      for (int way = 0; way < state.exits(); way++) {
        quantities.add(state.exit(way).weight());
        if (state.isTimed()) {
          quantities.addAll(List.of(state.exit(way).stay().mean(), state.exit(way).stay().sd()));
        }
      }
    }
    for (Conditions.InForce one : today.inForce()) {
      causes.addAll(List.of(one.rule().id(), one.regions().clone()));
      if (one.rule().effect() instanceof Effect.Contacts contacts) {
        quantities.add(contacts.scale());
      } else if (one.rule().effect() instanceof Effect.Trips trips) {
        quantities.add(trips.scale());
      } else if (one.rule().effect() instanceof Effect.InSetting effect) {
        quantities.addAll(List.of(effect.scale(), effect.away(), effect.atHome()));
      }
    }
    for (Quantity quantity : quantities) {
      int size = quantity.variesByRegion() ? model.strata().size() : 1;
      // A buffer is an array that is equal by its content.
      causes.add(DoubleBuffer.wrap(values(quantity, today.day(), size)));
    }
    return causes;
  }

  /** For all regions together. */
  double number(RootSearch search) {
    if (hosts.transmitForEver()) {
      return Double.POSITIVE_INFINITY;
    }
    return IntStream.range(0, strata.regions().size())
        .mapToDouble(this::withinLargest)
        .reduce(root(search), Math::max);
  }

  /** The definition needs many groups, and would give 0 if one held the whole population. */
  private double withinLargest(int place) {
    return groups.stream().mapToDouble(one -> one.withinLargest(place)).max().orElse(0);
  }

  private double root(RootSearch search) {
    groups.forEach(one -> one.discount(place -> 1));
    double[] ones = new double[weights.length * width];
    Arrays.fill(ones, 1);
    if (StatUtils.max(next(next(ones))) == 0) {
      // Infection cannot pass from one group to another.
      return 0;
    }
    return search.solve(
        number -> {
          groups.forEach(one -> one.discount(place -> number));
          return SpectralRadius.of(ones.length, this::next);
        });
  }

  /**
   * Each region's infections for each one in the generation before, were incidence per head the
   * same everywhere. Its groups are discounted by its own number.
   */
  float[] byRegion() {
    int regions = strata.regions().size();
    float[] result = new float[regions];
    if (hosts.transmitForEver()) {
      Arrays.fill(result, Float.POSITIVE_INFINITY);
      return result;
    }
    int types = generation.variant.targets().size();
    double[] cases = new double[weights.length * width];
    Arrays.setAll(
        cases, k -> (double) strata.population(k % width / types) / types / weights.length);
    double[] numbers = new double[regions];
    double[] steps = new double[regions];
    double[] gaps = new double[regions];
    Arrays.fill(numbers, 1);
    Arrays.fill(steps, 0.5);
    boolean settled = false;
    for (int pass = 0; !settled && pass < MOST_PASSES; pass++) {
      groups.forEach(one -> one.discount(place -> numbers[place]));
      double[] next = next(cases);
      double[] growth = new double[regions];
      for (int k = 0; k < next.length; k++) {
        int region = strata.region(k % width / types);
        growth[region] += next[k] / Math.max(1, strata.regions().population(region));
      }
      double moved = 0;
      for (int k = 0; k < next.length; k++) {
        int region = strata.region(k % width / types);
        // Part of the way only, or cases could swing between two settings for ever.
        double change = growth[region] > 0 ? 0.7 * (next[k] / growth[region] - cases[k]) : 0;
        cases[k] += change;
        moved =
            Math.max(moved, Math.abs(change) / Math.max(1, strata.regions().population(region)));
      }
      for (int region = 0; region < regions; region++) {
        double gap = FastMath.log(Math.max(RootSearch.LEAST, growth[region]) / numbers[region]);
        steps[region] =
            gap * gaps[region] < 0 ? steps[region] / 2 : Math.min(0.5, 1.2 * steps[region]);
        gaps[region] = gap;
        numbers[region] *= FastMath.exp(steps[region] * Math.max(-1, Math.min(1, gap)));
        moved = Math.max(moved, Math.abs(gap));
      }
      settled = moved < TOLERANCE;
    }
    for (int region = 0; region < regions; region++) {
      double number = RootSearch.orZero(numbers[region]);
      result[region] = (float) Math.max(number, withinLargest(region));
    }
    return result;
  }

  /** K(R) times some cases, which go by setting, stratum and state entered. */
  private double[] next(double[] cases) {
    double[] all = new double[width];
    for (int first = 0; first < cases.length; first += width) {
      for (int k = 0; k < width; k++) {
        all[k] += cases[first + k];
      }
    }
    double[] result = new double[cases.length];
    for (int setting = 0; setting < weights.length; setting++) {
      boolean community = setting == Setting.COMMUNITY;
      int first = setting * width;
      double[] sources =
          community
              ? all
              : MathArrays.ebeSubtract(all, Arrays.copyOfRange(cases, first, first + width));
      double[] offspring = new double[width];
      for (int index : generation.variant.infections()) {
        double[] contacts = hosts.contacts(index, sources, weights[setting]);
        generation.infect(
            index,
            community
                ? generation.inCommunity(index, contacts)
                : inGroups(setting, index, contacts),
            offspring);
      }
      System.arraycopy(offspring, 0, result, first, width);
    }
    return result;
  }

  private double[] inGroups(int setting, int infection, double[] contacts) {
    double[] hazard = groups.get(setting - 1).hazard(contacts);
    Quantity susceptibility = generation.today.rates().infections().get(infection).susceptibility();
    Arrays.setAll(
        hazard, stratum -> hazard[stratum] * susceptibility.at(generation.today.day(), stratum));
    return hazard;
  }
}
