package io.itinera.model;

import io.itinera.table.Numbers;

/** How many people begin in each state, by region. */
public final class Seeding {
  private final double[][] expected;
  private final int[][] people;

  Seeding(Scenario scenario, Evaluator evaluator) {
    Regions regions = scenario.regions();
    int states = scenario.disease().states().size();
    expected = new double[regions.size()][states];
    people = new int[regions.size()][states];
    for (int region = 0; region < regions.size(); region++) {
      expected[region][Disease.SUSCEPTIBLE] = regions.population(region);
      people[region][Disease.SUSCEPTIBLE] = regions.population(region);
    }
    for (Initial initial : scenario.initial()) {
      Quantity count = evaluator.within(initial.count(), "count", 0, 1e12);
      if (initial.region() < regions.size()) {
        double value = count.at(0, initial.region());
        seed(regions, initial, initial.region(), value, Math.round(value));
        continue;
      }
      // Rounding the running total keeps the sum over regions right.
      double total = 0;
      for (int region = 0; region < regions.size(); region++) {
        double share = count.at(0, region) * regions.population(region) / regions.people();
        seed(regions, initial, region, share, Math.round(total + share) - Math.round(total));
        total += share;
      }
    }
  }

  private void seed(Regions regions, Initial initial, int region, double count, long whole) {
    double left = expected[region][Disease.SUSCEPTIBLE] - count;
    if (left < -1e-6) {
      int residents = regions.population(region);
      throw initial
          .count()
          .place()
          .problem(
              "region '"
                  + regions.id(region)
                  + "' has "
                  + Numbers.readable(residents)
                  + " residents, and its initial counts add up to "
                  + Numbers.readable(residents - left),
              "Lower the counts to at most "
                  + Numbers.readable(residents)
                  + " in all, or correct the population.");
    }
    expected[region][Disease.SUSCEPTIBLE] = Math.max(0, left);
    expected[region][initial.state()] += count;
    int taken = (int) Math.min(whole, people[region][Disease.SUSCEPTIBLE]);
    people[region][Disease.SUSCEPTIBLE] -= taken;
    people[region][initial.state()] += taken;
  }

  /** The count as written, which may be fractional. */
  public double expected(int region, int state) {
    return expected[region][state];
  }

  /** The count in whole people. */
  public int people(int region, int state) {
    return people[region][state];
  }
}
