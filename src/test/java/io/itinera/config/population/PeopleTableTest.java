package io.itinera.config.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.itinera.Fixtures;
import io.itinera.model.setting.Groups;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeopleTableTest {
  private static final List<String> ROWS =
      List.of(
          "30,b,41,h1,w1",
          "4,a,38.5,h2,w1",
          "10,a,35,h2,w2",
          "9,a,7,h2,",
          "5,b,44,h1,w1",
          "6,b,80,,NA");

  @TempDir Path folder;

  private Path write(String header, List<String> rows) {
    return Fixtures.write(folder.resolve("people.csv"), header + "\n" + String.join("\n", rows));
  }

  private static Population counted(Object table) {
    return new Population(
        "{people: " + table + "}",
        "{groups: [0-17, 18+], contacts: [[1, 1], [1, 1]], byRegion: {people: " + table + "}}");
  }

  @Test
  void peopleAreNumberedByRegionThenAgeThenId() {
    Path file = write("id,region,age,home,job", ROWS);
    Population population = counted(file);
    assertThat(IntStream.range(0, 4).map(population.strata::population))
        .containsExactly(1, 2, 0, 3);
    // The rows with ids 9, 4, 10, 5, 6 and 30.
    assertThat(population.checked(population.households("{people: " + file + "}")))
        .containsExactly(0, 0, 0, 1, 2, 1);
    Groups work = population.groups("work", "{people: " + file + ", column: job}");
    assertThat(population.checked(work)).containsExactly(-1, 0, 1, 0, -1, 0);
    assertThat(work.members())
        .containsExactly(
            new Groups.Members(1, 0, 1), new Groups.Members(1, 1, 1), new Groups.Members(3, 1, 2));
    assertThat(population.inputs.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"id", "note"})
  void anyOrderOfRowsGivesTheSamePeopleTheSameGroups(String first) {
    SplittableRandom random = new SplittableRandom(1);
    List<String> rows = new ArrayList<>();
    for (int row = 0; row < 2000; row++) {
      int home = random.nextInt(700);
      rows.add(
          "p%d,r%d,%d,%d,%d"
              .formatted(
                  first.equals("id") ? row : 0, home % 3, random.nextInt(40), home, home % 50));
    }
    List<int[]> results = new ArrayList<>();
    for (int order = 0; order < 2; order++) {
      Collections.reverse(rows);
      String setting = "{people: " + write(first + ",region,age,home,work", rows) + "}";
      Population population = counted(folder.resolve("people.csv"));
      int[] home = population.checked(population.households(setting));
      int[] work = population.checked(population.groups("work", setting));
      // Housemates were given one workplace, so each person must have kept both of their groups.
      Map<Integer, Integer> workOfHome = new HashMap<>();
      assertThat(IntStream.range(0, home.length))
          .allMatch(one -> workOfHome.computeIfAbsent(home[one], any -> work[one]) == work[one]);
      results.add(home);
    }
    assertThat(results.get(0)).isEqualTo(results.get(1));
  }

  @Test
  void aTableOfOtherPeopleIsRefusedWithWhatToWrite() {
    Path file = write("id,region,age,home,job", ROWS);
    Population population = new Population("[{id: a, population: 3}, {id: b, population: 4}]", "");
    assertThatThrownBy(() -> population.households("{people: " + file + "}"))
        .hasMessageContaining("3 people of region 'b', and the scenario 4")
        .hasMessageContaining("regions: {people: " + file + "}");
    assertThatThrownBy(() -> population.households("{people: " + file + ", sizes: 2}"))
        .hasMessageContaining("'sizes' does not go with 'people'");
    assertThatThrownBy(() -> population.groups("school", "{people: " + file + "}"))
        .hasMessageContaining("no column 'school'");
  }

  @Test
  void householdsThatEachRegionNumbersAreRefusedUntilTheFixIsMade() {
    Path file = write("region,age,home", List.of("a,30,1", "a,31,1", "b,50,1"));
    Population population = counted(file);
    assertThatThrownBy(() -> population.households("{people: " + file + "}"))
        .hasMessageContaining("columns: {household: [region, home], region: region}");
    String fixed =
        "{people: {file: %s, columns: {household: [region, home], region: region}}, column:"
            + " household}";
    assertThat(population.checked(population.households(fixed.formatted(file))))
        .containsExactly(0, 0, 1);
  }

  @Test
  void anIdThatMayMeanNoGroupIsPointedOut() {
    Path file =
        write(
            "region,age,work",
            IntStream.range(0, 300).mapToObj(row -> "a,30," + Math.max(0, row / 3 - 60)).toList());
    Population population = counted(file);
    population.groups("work", "{people: {file: " + file + ", na: [0]}}");
    assertThat(population.inputs.warnings()).isEmpty();
    population.groups("work", "{people: " + file + "}");
    assertThat(population.inputs.warnings()).singleElement().asString().contains("na: ['0']");
  }

  @Test
  void repeatedIdsAndAgesOutsideTheGroupsAreRefused() {
    Path file = write("id,region,age,home", List.of("1,a,30,1", "1,a,31,1"));
    assertThatThrownBy(() -> counted(file).households("{people: " + file + "}"))
        .hasMessageContaining("an earlier row has the id '1'");
    write("id,region,age,home", List.of("1,a,15-19,1"));
    assertThatThrownBy(() -> counted(file)).hasMessageContaining("not within one of the groups");
  }
}
