package io.itinera.model.population;

import io.itinera.model.people.Strata;
import io.itinera.model.setting.Groups;
import io.itinera.model.travel.TripMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** How many people of each stratum belong to a setting, and in which regions their groups meet. */
public final class Attendance {
  private final Strata strata;
  private final long key;
  private final int[] people;

  /** Takes the share of each stratum that belongs. */
  public Attendance(String name, Strata strata, IntToDoubleFunction share) {
    this.strata = strata;
    key = Chance.key(Chance.key(name), Long.MIN_VALUE);
    people = new int[strata.size()];
    // Rounding the running total keeps the whole right, however small the strata are.
    double running = 0;
    for (int stratum = 0, given = 0; stratum < people.length; stratum++) {
      running += share.applyAsDouble(stratum) * strata.population(stratum);
      people[stratum] = (int) Math.min(strata.population(stratum), Math.round(running) - given);
      given += people[stratum];
    }
  }

  /** The members who live in a region. */
  public int residents(int region) {
    return IntStream.range(0, strata.ages().size())
        .map(age -> people[strata.of(region, age)])
        .sum();
  }

  /**
   * Shares out each region's members in proportion to its row of a matrix, at every age alike. A
   * region whose row is empty keeps them.
   */
  public List<Groups.Members> members(TripMatrix destinations) {
    List<Groups.Members> members = new ArrayList<>();
    for (int region = 0; region < strata.regions().size(); region++) {
      int origin = region;
      int first = destinations.start(region);
      int end = destinations.start(region + 1);
      boolean stay = destinations.total(region) == 0;
      double[] weights =
          stay
              ? new double[] {1}
              : IntStream.range(first, end)
                  .mapToDouble(entry -> destinations.trips(origin, entry))
                  .toArray();
      UniformRandomProvider random = Chance.stream(key, region);
      double[] left =
          Arrays.stream(Chance.apportion(residents(region), weights, random))
              .asDoubleStream()
              .toArray();
      for (int age = 0; age < strata.ages().size(); age++) {
        int stratum = strata.of(region, age);
        int[] going = Chance.apportion(people[stratum], left, random);
        for (int one = 0; one < going.length; one++) {
          if (going[one] > 0) {
            left[one] -= going[one];
            members.add(
                new Groups.Members(
                    stratum, stay ? region : destinations.column(first + one), going[one]));
          }
        }
      }
    }
    return members;
  }
}
