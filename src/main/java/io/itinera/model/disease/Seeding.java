package io.itinera.model.disease;

import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Values;
import io.itinera.model.people.Strata;
import io.itinera.table.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How many people begin in each state, by stratum. */
public final class Seeding {
  private static final double ROUNDING = 1e-9;

  private final Strata strata;
  private final double[][] expected;
  private final int[][] people;

  public Seeding(Strata strata, int states, List<Initial> initials, Values values) {
    this.strata = strata;
    expected = new double[strata.size()][states];
    people = new int[strata.size()][states];
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      expected[stratum][Disease.SUSCEPTIBLE] = strata.population(stratum);
      people[stratum][Disease.SUSCEPTIBLE] = strata.population(stratum);
    }
    for (Initial initial : initials) {
      int[] among = strataOf(initial);
      Quantity count = values.total(initial.count(), among, "count", 1e12);
      double residents = 0;
      for (int stratum : among) {
        residents += strata.population(stratum);
      }
      // Rounding the running total keeps the sum right.
      double total = 0;
      for (int stratum : among) {
        double share =
            count.at(0, stratum)
                * (residents == 0 ? 1.0 / among.length : strata.population(stratum) / residents);
        seed(initial, stratum, share, Math.round(total + share) - Math.round(total));
        total += share;
      }
    }
    for (int state = 1; state < states; state++) {
      balanceAges(state);
    }
  }

  /**
   * Rounding can pick the same age group in every region. Where that leaves a group's total off by
   * a person and a tenth, people are moved between groups within their regions until none is off by
   * one.
   */
  private void balanceAges(int state) {
    int ages = strata.ages().size();
    double[] wanted = new double[ages];
    double[] excess = new double[ages];
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      wanted[strata.age(stratum)] += expected[stratum][state];
      excess[strata.age(stratum)] += excess(stratum, state);
    }
    if (IntStream.range(0, ages)
        .allMatch(age -> Math.abs(excess[age]) < Math.max(1 - ROUNDING, wanted[age] / 10))) {
      return;
    }
    Comparator<Integer> byExcess = Comparator.comparingDouble(age -> excess[age]);
    while (true) {
      int over = IntStream.range(0, ages).boxed().max(byExcess).orElseThrow();
      int under = IntStream.range(0, ages).boxed().min(byExcess).orElseThrow();
      Optional<Integer> region =
          IntStream.range(0, strata.regions().size())
              .boxed()
              .filter(
                  one ->
                      people[strata.of(one, over)][state] > 0
                          && people[strata.of(one, under)][Disease.SUSCEPTIBLE] > 0
                          && expected[strata.of(one, under)][state] > 0)
              .max(
                  Comparator.comparingDouble(
                      one ->
                          excess(strata.of(one, over), state)
                              - excess(strata.of(one, under), state)));
      if (excess[over] - excess[under] <= 1 + ROUNDING || region.isEmpty()) {
        return;
      }
      add(strata.of(region.get(), over), state, -1);
      add(strata.of(region.get(), under), state, 1);
      excess[over]--;
      excess[under]++;
    }
  }

  private double excess(int stratum, int state) {
    return people[stratum][state] - expected[stratum][state];
  }

  private void add(int stratum, int state, int count) {
    people[stratum][Disease.SUSCEPTIBLE] -= count;
    people[stratum][state] += count;
  }

  private int[] strataOf(Initial initial) {
    boolean everywhere = initial.region() == strata.regions().size();
    return IntStream.range(
            everywhere ? 0 : strata.of(initial.region(), 0),
            everywhere ? strata.size() : strata.of(initial.region() + 1, 0))
        .filter(
            stratum ->
                initial.age() == strata.ages().size() || initial.age() == strata.age(stratum))
        .toArray();
  }

  private void seed(Initial initial, int stratum, double count, long whole) {
    double left = expected[stratum][Disease.SUSCEPTIBLE] - count;
    if (left < -1e-6) {
      int residents = strata.population(stratum);
      throw initial
          .count()
          .place()
          .problem(
              strata.describe(stratum)
                  + " has "
                  + Numbers.readable(residents)
                  + " residents, and its initial counts add up to "
                  + Numbers.readable(residents - left),
              "Lower the counts to at most "
                  + Numbers.readable(residents)
                  + " in all, or correct the population.");
    }
    expected[stratum][Disease.SUSCEPTIBLE] = Math.max(0, left);
    expected[stratum][initial.state()] += count;
    add(stratum, initial.state(), (int) Math.min(whole, people[stratum][Disease.SUSCEPTIBLE]));
  }

  /** The count as written, which may be fractional. */
  public double expected(int stratum, int state) {
    return expected[stratum][state];
  }

  /** The count in whole people. */
  public int people(int stratum, int state) {
    return people[stratum][state];
  }
}
