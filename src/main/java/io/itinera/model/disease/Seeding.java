package io.itinera.model.disease;

import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Values;
import io.itinera.model.people.Strata;
import io.itinera.table.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** How many people begin in each state, by stratum. */
public final class Seeding {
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
      Quantity count = values.within(initial.count(), "count", 0, 1e12);
      int[] among = strataOf(initial);
      double residents = 0;
      for (int stratum : among) {
        residents += strata.population(stratum);
      }
      // Rounding the running total keeps the sum right.
      double total = 0;
      for (int stratum : among) {
        double share =
            count.at(0, stratum) * (residents == 0 ? 1 : strata.population(stratum) / residents);
        seed(initial, stratum, share, Math.round(total + share) - Math.round(total));
        total += share;
      }
    }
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
    int taken = (int) Math.min(whole, people[stratum][Disease.SUSCEPTIBLE]);
    people[stratum][Disease.SUSCEPTIBLE] -= taken;
    people[stratum][initial.state()] += taken;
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
