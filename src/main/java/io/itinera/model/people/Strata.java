package io.itinera.model.people;

import io.itinera.execute.Broadcastable;
import io.itinera.model.expression.Quantity;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The people of each region by age group. Rates and counts go by stratum, which without age groups
 * is just the region. Within a region, people are numbered group after group.
 */
public final class Strata implements Broadcastable {
  private static final long serialVersionUID = 1;

  private final Regions regions;
  private final Ages ages;
  private final int width;
  private final int[] firstPerson;
  private final double[] greatestShare;

  /** Splits each region in proportion to its weights, in whole people. */
  public Strata(Regions regions, Ages ages, IntFunction<double[]> weightsOfRegion) {
    this.regions = regions;

    width = ages.size();
    firstPerson = new int[size() + 1];
    greatestShare = new double[width];
    for (int region = 0; region < regions.size(); region++) {
      double[] weights = weightsOfRegion.apply(region);
      double total = Arrays.stream(weights).sum();
      double running = 0;
      for (int age = 0; age < width; age++) {
        running += weights[age];
        firstPerson[of(region, age) + 1] =
            regions.firstPerson(region)
                + (total > 0 ? (int) Math.round(running / total * regions.population(region)) : 0);
        greatestShare[age] = Math.max(greatestShare[age], share(of(region, age)));
      }
    }
    this.ages = ages.among(age -> greatestShare[age] > 0);
  }

  public static Strata ageless(Regions regions) {
    return new Strata(regions, Ages.NONE, region -> new double[] {1});
  }

  public Regions regions() {
    return regions;
  }

  public Ages ages() {
    return ages;
  }

  public int size() {
    return regions.size() * width;
  }

  public int of(int region, int age) {
    return region * width + age;
  }

  public int region(int stratum) {
    return stratum / width;
  }

  public int age(int stratum) {
    return stratum % width;
  }

  public int population(int stratum) {
    return firstPerson[stratum + 1] - firstPerson[stratum];
  }

  public int firstPerson(int stratum) {
    return firstPerson[stratum];
  }

  /** A stratum's share of its region. */
  public double share(int stratum) {
    return (double) population(stratum) / Math.max(1, regions.population(region(stratum)));
  }

  /** The greatest share that an age group has in any region. */
  public double greatestShare(int age) {
    return greatestShare[age];
  }

  public int homeOf(int person) {
    int stratum = of(regions.homeOf(person), 0);
    while (person >= firstPerson[stratum + 1]) {
      stratum++;
    }
    return stratum;
  }

  /** A quantity that goes by region, as one that goes by stratum. */
  public Quantity spread(Quantity byRegion) {
    return width == 1 || !byRegion.variesByRegion()
        ? byRegion
        : Quantity.over(
            List.of(byRegion), size(), (time, stratum) -> byRegion.at(time, region(stratum)));
  }

  /** For a message. */
  public String describe(int stratum) {
    return "region '"
        + regions.id(region(stratum))
        + "'"
        + (width == 1 ? "" : ", age '" + ages.names().get(age(stratum)) + "'");
  }
}
