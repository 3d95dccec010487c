package io.itinera.stats.reproduction;

import io.itinera.engine.Trajectory;
import io.itinera.engine.core.ForceOfInfection;
import io.itinera.engine.core.History;
import io.itinera.engine.core.Policy;
import io.itinera.engine.day.Conditions;
import io.itinera.model.Model;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.State;
import io.itinera.model.disease.Variant;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import io.itinera.numerics.SpectralRadius;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Reproduction numbers as the spectral radius of the next-generation matrix, for any disease graph
 * and movement, with one day's rates, travel and rules held fixed. Rules that act person by person
 * are left out. With several variants, R0 is the greatest of theirs, and R_t is their mean,
 * weighted by the people who carry each. With settings, see {@link GenerationWithGroups}.
 */
public final class NextGeneration {
  private static final int SETTLING = 12;

  /** Whether regions infect only themselves. A drift changes the matrix too often for a search. */
  private final boolean diagonal;

  private final Model model;
  private final Strata strata;
  private final ForceOfInfection[] forces;
  private final List<Variant> variants;
  private final LocalOutbreaks outbreaks = new LocalOutbreaks();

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
    List<RootSearch> searches = searches();
    List<Object> yesterday = List.of();
    for (int day = 0; day < numbers.length; day++) {
      Conditions today = policy.nextDay();
      List<Object> causes =
          model.scenario().hasSettings()
              ? GenerationWithGroups.causes(model, today)
              : List.of(model.travel(day), steady ? 0 : day);
      numbers[day] =
          causes.equals(yesterday)
              ? numbers[day - 1]
              : IntStream.range(0, variants.size())
                  .mapToDouble(k -> radius(variants.get(k), searches.get(k), today, people))
                  .max()
                  .orElseThrow();
      yesterday = causes;
    }
    return numbers;
  }

  /** R_t on each day: people are as a trajectory has them at its start. */
  public double[] effectiveByDay(Trajectory trajectory) {
    Policy policy = new Policy(model, trajectory);
    double[] numbers = new double[trajectory.days()];
    List<RootSearch> searches = searches();
    LikeDays likeDays = new LikeDays(model);
    // By variant; NaN until it is needed.
    double[] own = new double[variants.size()];
    for (int day = 0; day < numbers.length; day++) {
      Conditions today = policy.nextDay();
      double[][] people = people(today, trajectory);
      if (!likeDays.isLikeEarlier(today, people)) {
        Arrays.fill(own, Double.NaN);
      }
      double[] shares = shares(people, 0, strata.size());
      for (int k = 0; k < shares.length; k++) {
        if (shares[k] > 0) {
          own[k] =
              Double.isNaN(own[k])
                  ? radius(variants.get(k), searches.get(k), today, people)
                  : own[k];
          numbers[day] += shares[k] * own[k];
        }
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
    LikeDays likeDays = new LikeDays(model);
    List<float[]> own = List.of();
    for (int day = 0; day < numbers.length; day++) {
      Conditions today = policy.nextDay();
      double[][] people = people(today, trajectory);
      if (!likeDays.isLikeEarlier(today, people)) {
        own = variants.stream().map(variant -> byRegion(variant, today, people)).toList();
      }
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
    Generation generation = generation(variant, today, people);
    if (model.scenario().hasSettings()) {
      return new GenerationWithGroups(generation, outbreaks).byRegion();
    }
    int types = variant.targets().size();
    int width = strata.ages().size() * types;
    double[] infections = new double[strata.size() * types];
    Arrays.setAll(infections, k -> (double) strata.population(k / types) / types);
    float[] numbers = new float[model.regions().size()];
    // Within a region, the ages and states of the infected settle in a few generations.
    for (int pass = 0; pass < (width == 1 ? 1 : SETTLING); pass++) {
      double[] next = generation.wellMixed(infections);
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

  private Generation generation(Variant variant, Conditions today, double[][] people) {
    return new Generation(model, variant, today, people, forces);
  }

  private List<RootSearch> searches() {
    return variants.stream().map(variant -> new RootSearch()).toList();
  }

  private double radius(Variant variant, RootSearch search, Conditions today, double[][] people) {
    Generation generation = generation(variant, today, people);
    if (model.scenario().hasSettings()) {
      return new GenerationWithGroups(generation, outbreaks).number(search);
    }
    double[] ones = new double[strata.size() * variant.targets().size()];
    Arrays.fill(ones, 1);
    double number =
        diagonal && variant.targets().size() == 1
            ? StatUtils.max(generation.wellMixed(ones))
            : SpectralRadius.of(ones.length, generation::wellMixed);
    // Only an infinity times 0 gives NaN here.
    return Double.isNaN(number) ? Double.POSITIVE_INFINITY : number;
  }
}
