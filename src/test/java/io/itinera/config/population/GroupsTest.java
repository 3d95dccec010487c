package io.itinera.config.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.itinera.BadInputException;
import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.model.setting.Groups;
import io.itinera.model.setting.Permutation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupsTest {
  private static final String HOMES = "{sizes: {1: 26, 2: 30, 3: 20, 4: 18, 5: 6}}";
  private static final String THREE = Population.ages("young: 2, adult: 6, old: 2", "");
  private static final String TOWNS =
      "[{id: a, population: 10000}, {id: b, population: 5000}, {id: c, population: 0}]";

  @Test
  void everybodyIsFoundWhereTheyAreListedInRandomPopulations() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 40; trial++) {
      int scale = trial % 2 == 0 ? 12 : 3000;
      Population population =
          new Population(
              "[{id: a, population: %d}, {id: b, population: %d}, {id: c, population: %d}]"
                  .formatted(random.nextInt(scale), 1 + random.nextInt(scale), random.nextInt(3)),
              Population.ages(
                  "0-4: %d, 5-17: %d, 18-39: %d, 40-64: 1, 65+: %d"
                      .formatted(random.ints(4, 0, 4).boxed().toArray()),
                  ""));
      String sizes =
          "sizes: {%d: 3, %d: 1}".formatted(1 + random.nextInt(3), 4 + random.nextInt(9));
      Groups homes = population.households("{" + sizes + "}");
      assertThat(population.checked(homes)).doesNotContain(-1);
      assertThat(homes.members())
          .allMatch(cell -> population.strata.region(cell.stratum()) == cell.place());
      assertChildrenAloneOnlyForWantOfAdults(population, homes);
      population.checked(
          population.groups(
              "work",
              """
              {%s, share: {18-39: 1, default: %s}, byAge: %s,
               commuters: [{origin: a, destination: a, count: 5}, {origin: a, destination: b, count: 2},
                           {origin: b, destination: c, count: 1}, {origin: b, destination: b, count: 1}]}
              """
                  .formatted(sizes, random.nextDouble(), random.nextBoolean())));
    }
  }

  private static void assertChildrenAloneOnlyForWantOfAdults(Population population, Groups homes) {
    BitSet alone = new BitSet();
    BitSet spare = new BitSet();
    Population.forEach(
        homes,
        (members, place) -> {
          long adults =
              Arrays.stream(members).filter(one -> population.strata.age(one) > 1).count();
          alone.set(place, alone.get(place) || adults == 0);
          spare.set(place, spare.get(place) || adults > 1);
        });
    assertThat(alone.intersects(spare)).isFalse();
    assertThat(population.inputs.warnings().stream().anyMatch(text -> text.contains("no adult")))
        .isEqualTo(!alone.isEmpty());
  }

  @Test
  void sizesHaveTheirRelativeNumbersAlmostExactly() {
    Population city = new Population("[{id: city, population: 1000000}]", "");
    int[] homes = city.households(HOMES).countsBySize();
    double[] wanted = {0, 26, 30, 20, 18, 6};
    for (int size = 1; size < wanted.length; size++) {
      assertThat((double) homes[size]).isCloseTo(1e6 * wanted[size] / 248, within(4.0));
    }
    int[] work = city.groups("work", "{sizes: {4: 3, 10: 1}}").countsBySize();
    assertThat((double) work[4]).isCloseTo(3e6 / 22, within(4.0));
    assertThat((double) work[10]).isCloseTo(1e6 / 22, within(1.0));
  }

  @Test
  void settingsAreIndependentOfEachOther() {
    Population city = new Population("[{id: city, population: 60000}]", "");
    int[] home = city.checked(city.households("{sizes: 2}"));
    int[] work = city.checked(city.groups("work", "{sizes: 3000, share: 0.5}"));
    int[] club = city.checked(city.groups("club", "{sizes: 3000, share: 0.5}"));
    int[] all = city.checked(city.groups("all", "{sizes: 6000}"));
    int[] first = new int[home.length];
    long[] counts = new long[4];
    for (int person = 0; person < home.length; person++) {
      int mate = first[home[person]] - 1;
      first[home[person]] = person + 1;
      counts[0] += mate >= 0 && work[person] >= 0 && work[mate] >= 0 ? 1 : 0;
      counts[1] += mate >= 0 && work[person] >= 0 && work[mate] == work[person] ? 1 : 0;
      counts[2] += mate >= 0 && all[mate] == all[person] ? 1 : 0;
      counts[3] += work[person] >= 0 && work[person] == club[person] ? 1 : 0;
    }
    Chance.assertShare("couples who both work", counts[0], 30_000, 0.25);
    Chance.assertShare("couples who work together", counts[1], 30_000, 0.025);
    Chance.assertShare("couples in one group of all", counts[2], 30_000, 0.1);
    Chance.assertShare("people with one number in both", counts[3], 60_000, 0.025);
  }

  @Test
  void aSecondSettingOfMadeHouseholdsIsRefused() {
    assertThatThrownBy(
            () ->
                Fixtures.scenario(
                    """
                    days: 5
                    regions: [{id: a, population: 1000}]
                    disease: sir
                    parameters: {beta: 0.5, gamma: 0.25}
                    settings: {home: {kind: household, sizes: 4}, kin: {kind: household, sizes: 4}}
                    """))
        .hasMessageContainingAll("settings.kin", "'home'", "kind: group");
  }

  @Test
  void groupsMixAgesAtRandomUnlessTheyAreByAge() {
    Population city = new Population("[{id: city, population: 100000}]", THREE);
    DoubleStream.Builder young = DoubleStream.builder();
    Population.forEach(
        city.groups("club", "{sizes: 4, ages: [young, old]}"),
        (members, place) ->
            young.add((double) Arrays.stream(members).filter(age -> age == 0).count()));
    Chance.assertFrequencies(
        "young members",
        young.build().toArray(),
        new double[] {1 / 16.0, 4 / 16.0, 6 / 16.0, 4 / 16.0, 1 / 16.0});
    Groups classes = city.groups("school", "{sizes: 25, ages: [young, old], byAge: true}");
    assertThat(classes.count()).isEqualTo(40_000 / 25);
    Population.forEach(classes, (members, place) -> assertThat(members).containsOnly(members[0]));
  }

  @Test
  void aShuffleGivesEachPairOfPlacesAnEqualChance() {
    SplittableRandom random = new SplittableRandom(2);
    for (int size : new int[] {5, 20, 100, 5000, 1_000_000}) {
      double[] chances = new double[25];
      // The second of the pair cannot have the first one's place.
      Arrays.setAll(chances, cell -> 0.2 * (size / 5 - (cell % 6 == 0 ? 1 : 0)) / (size - 1));
      double[] cells =
          random
              .longs(50_000)
              .mapToObj(key -> new Permutation(size, key))
              .mapToDouble(one -> one.apply(0) / (size / 5) * 5 + one.apply(1) / (size / 5))
              .toArray();
      Chance.assertFrequencies("size " + size, cells, chances);
    }
  }

  @Test
  void commutersAreProportionsWithADiagonalAndPeopleWithout() {
    Population towns = new Population(TOWNS, THREE);
    String work = "{sizes: 10, ages: adult, share: 0.5, commuters: [%s]}";
    String out = "{origin: a, destination: b, commuters: 600}";
    assertThat(towns.groups("work", work.formatted(out)).members())
        .containsExactly(
            new Groups.Members(1, 0, 2400),
            new Groups.Members(1, 1, 600),
            new Groups.Members(4, 1, 1500));
    Groups groups =
        towns.groups("work", work.formatted(out + ", {origin: a, destination: a, commuters: 600}"));
    assertThat(groups.members())
        .containsExactly(
            new Groups.Members(1, 0, 1500),
            new Groups.Members(1, 1, 1500),
            new Groups.Members(4, 1, 1500));
    DoubleStream.Builder visitors = DoubleStream.builder();
    Population.forEach(
        groups,
        (members, place) -> {
          if (place == 1) {
            visitors.add((double) Arrays.stream(members).filter(home -> home == 1).count());
          }
        });
    Chance.assertVariance("commuters in a workplace", visitors.build().toArray(), 2.5);
  }

  @Test
  void sharesGoByAgeAndRegionInAMapOrATable() {
    Population towns =
        new Population(TOWNS, Population.ages("0-19: 2, 20-39: 3, 40-64: 3, 65+: 2", ""));
    for (String share :
        List.of(
            "{a: {20-39: 0.5, default: 0.1}, default: 1}",
            "[{region: a, age: 20-39, share: 0.5}, {region: a, age: 40+, share: 0.1},"
                + " {region: b, age: 20-64, share: 1}]")) {
      assertThat(towns.groups("work", "{sizes: 9, ages: 20-64, share: " + share + "}").members())
          .extracting(Groups.Members::people)
          .containsExactly(1500, 300, 1500, 1500);
    }
  }

  @Test
  void theOrderOfRowsChangesNothing() {
    List<String> rows =
        new ArrayList<>(
            List.of(
                "{region: a, size: 1, groups: 0.1}",
                "{region: a, size: 4, groups: 0.7}",
                "{region: b, size: 2, groups: 1}",
                "{region: a, size: 3, groups: 0.2}"));
    Population towns = new Population(TOWNS, THREE);
    int[] first = towns.checked(towns.households("{sizes: " + rows + "}"));
    Collections.reverse(rows);
    Groups second = towns.households("{sizes: " + rows + "}");
    assertThat(towns.checked(second)).isEqualTo(first);
    assertThat(second.countsBySize()[2]).isEqualTo(2500);
  }

  @Test
  void compositionsAreFittedToTheAges() {
    // Three compositions and three ages leave one answer, whatever the table's numbers.
    Population city = new Population("[{id: city, population: 100000}]", THREE);
    Groups homes =
        city.households(
            "{compositions: [{young: 2, adult: 2, households: 1}, {adult: 1, households: 1},"
                + " {old: 2, households: 5}]}");
    city.checked(homes);
    assertThat(homes.countsBySize()).containsExactly(0, 40_000, 10_000, 0, 10_000);
    assertThat(city.inputs.warnings()).isEmpty();

    city.checked(city.households("{compositions: [{young: 1, adult: 1, old: 1, households: 1}]}"));
    assertThat(city.inputs.warnings()).singleElement().asString().contains("the table lacks");
  }

  @Test
  void childrenAreToldByTheirNameOrListed() {
    Population city =
        new Population("[{id: city, population: 9000}]", Population.ages("x: 1, y: 2", ""));
    Population.forEach(
        city.households("{sizes: {1: 1, 3: 1}, children: [x]}"),
        (members, place) -> assertThat(members).contains(1));
    assertThat(city.inputs.warnings()).isEmpty();
    city.households(HOMES);
    assertThat(city.inputs.warnings()).singleElement().asString().contains("children: [x]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | {sizes: 2, share: 0.5}              | 'share' does not apply to kind: household
          true  | {}                                  | exactly one of
          true  | {sizes: 2.5}                        | is not a size
          true  | {sizes: {6+: 1}}                    | choose the sizes that stand for it
          true  | {sizes: {2: 0}}                     | no groups of any size
          true  | {sizes: [2, 3]}                     | a list could hold sizes or numbers
          true  | {sizes: {2: k}}                     | cannot be a parameter or be fitted
          true  | {sizes: [{region: a, size: 2, groups: 1}]} | no groups for region 'b'
          true  | {sizes: [{size: 2, groups: 1}, {size: 2, groups: 3}]} | an earlier row
          true  | {sizes: 2, children: [young, adult, old]} | no adults
          true  | {compositions: [{young: 1, adult: 0.5, old: 0, households: 1}]} | whole numbers
          false | {sizes: 2, children: [young]}       | 'children' does not apply to kind: group
          false | {sizes: 2, ages: [yuong]}           | Did you mean 'young'
          false | {sizes: 2, share: 70}               | out of range
          false | {sizes: 2, share: {young: 1}}       | age 'adult' has no share
          false | {sizes: 2, ages: old, share: {young: 1, old: 1}} | not among the setting's 'ages'
          false | {sizes: 2, commuters: [{origin: b, destination: a, count: 6000}]} | where 5,000 belong
          false | {sizes: 2, commuters: [{origin: b, destination: z, count: 6}]} | unknown region 'z'
          """)
  void badInputIsRefusedByName(boolean household, String yaml, String message) {
    Population towns = new Population(TOWNS, THREE);
    assertThatThrownBy(
            () -> towns.checked(household ? towns.households(yaml) : towns.groups("g", yaml)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
