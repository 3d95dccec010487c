package io.itinera.config.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.model.setting.Groups;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Households made from three countries' sizes and ages, against those and their censuses. */
class CountriesTest {
  private static final int AGES = 16;

  private static Stream<Map<String, String>> rows(String file, String country) {
    return Fixtures.rows(Shared.path("data/households/" + file)).stream()
        .filter(row -> country.equals(row.get("country")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Spain", "Belgium", "USA"})
  void householdsHaveTheCountrysSizesAndAges(String country) {
    double[] people =
        rows("population.csv", country)
            .mapToDouble(row -> Fixtures.number(row, "people"))
            .toArray();
    int residents = Chance.EFFORT > 2 ? (int) StatUtils.sum(people) : 1_000_000;
    String table = "{file: '%s', where: {country: " + country + "}, columns: {%s}}";
    Population population =
        new Population(
            "[{id: one, population: " + residents + "}]",
            "{groups: %s, contacts: %s}"
                .formatted(
                    table.formatted(
                        Shared.path("data/households/population.csv"), "population: people"),
                    Collections.nCopies(AGES, Collections.nCopies(AGES, 1))));
    Groups homes =
        population.households(
            "{sizes: %s}"
                .formatted(
                    table.formatted(
                        Shared.path("data/households/household-sizes.csv"),
                        "households: share_of_households")));
    double[] bySize = new double[8];
    double[] byAge = new double[AGES];
    // Households by whether they have somebody under 15, under 20, of 60 or more, and of 65 or
    // more.
    double[] byKind = new double[16];
    Population.forEach(
        homes,
        (ages, place) -> {
          int kind = 0;
          for (int age : ages) {
            byAge[age]++;
            kind |= (age < 3 ? 1 : 0) | (age < 4 ? 2 : 0) | (age > 11 ? 4 : 0) | (age > 12 ? 8 : 0);
          }
          // No household has size 0, so that cell counts those without an adult.
          bySize[Arrays.stream(ages).allMatch(age -> age < 4) ? 0 : ages.length]++;
          byKind[kind] += 100.0 / homes.count();
        });
    assertThat(bySize[0]).isZero();
    rows("household-sizes.csv", country)
        .forEach(
            row ->
                assertThat(bySize[(int) Fixtures.number(row, "size")] / homes.count())
                    .isCloseTo(Fixtures.number(row, "share_of_households"), withinPercentage(0.1)));
    for (int age = 0; age < AGES; age++) {
      assertThat(byAge[age])
          .isCloseTo(people[age] / StatUtils.sum(people) * residents, within(1.0));
    }
    // The censuses are up to two decades older than the ages. Were ages mixed at random, over a
    // tenth of households would have both children and old people.
    Map<String, Integer> kinds =
        Map.of(
            "with_under_15", 1,
            "with_under_20", 2,
            "with_60_plus", 4,
            "with_65_plus", 8,
            "with_under_15_and_60_plus", 5,
            "with_under_20_and_65_plus", 10);
    rows("household-composition.csv", country)
        .filter(row -> kinds.containsKey(row.get("indicator")))
        .forEach(
            row -> {
              int bits = kinds.getOrDefault(row.get("indicator"), 0);
              double made =
                  IntStream.range(0, byKind.length)
                      .mapToDouble(kind -> (kind & bits) == bits ? byKind[kind] : 0)
                      .sum();
              System.out.printf(
                  "%s %s: %.1f, census %s%n",
                  country, row.get("indicator"), made, row.get("value"));
              assertThat(made)
                  .as(row.get("indicator"))
                  .isCloseTo(
                      Fixtures.number(row, "value"), within(Integer.bitCount(bits) > 1 ? 2.0 : 10));
            });
  }
}
