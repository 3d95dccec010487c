package io.itinera.config.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.itinera.BadInputException;
import io.itinera.Fixtures;
import io.itinera.config.document.Inputs;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Seeding;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TablesTest {
  private static final String BODY =
      """
      days: 4
      regions: [{id: 04, population: 100}, {id: NO, population: 200}]
      disease: sir
      parameters: {beta: 1, gamma: 1}
      initial: [{region: 04, state: I, count: 1}]
      """;

  @TempDir Path folder;
  private final Inputs inputs = Fixtures.inputs();

  private Scenario read(String more, String... assignments) {
    return ScenarioFile.read(
            Fixtures.write(folder.resolve("s.yaml"), Fixtures.HEAD + BODY + more),
            Fixtures.overrides(assignments),
            inputs)
        .scenario();
  }

  private void write(String name, String text) {
    Fixtures.write(folder.resolve(name), text);
  }

  /** Trips out of 04 on each day, and then out of NO. */
  private double[] departures(String mobility) {
    Quantity departures = read("mobility: " + mobility).mobility().departures();
    return IntStream.range(0, 8).mapToDouble(i -> departures.at(i % 4, i / 4)).toArray();
  }

  @Test
  void aSquareMatrixIsMatchedByItsLabelsWithOriginsInRows() {
    write("m.csv", ",NO,04\n04,7,99\nNO,99,3\n");
    assertThat(departures("m.csv")).containsExactly(7, 7, 7, 7, 3, 3, 3, 3);
    assertThat(departures("{file: m.csv, symmetrise: true}")).containsOnly(5);
    assertThat(departures("{file: m.csv, movement: trip, perTrip: 1}"))
        .containsExactly(106, 106, 106, 106, 102, 102, 102, 102);
  }

  @Test
  void aDatedMatrixHoldsUntilTheNextInEveryForm() throws IOException {
    double[] expected = {7, 7, 2, 2, 3, 3, 0, 0};
    write(
        "long.csv",
        "\uFEFF"
            + """
            fecha;de;a;viajes;modo
            06/01/2021;04;NO;2;car
            01/01/2021;04;NO;4;car
            01/01/2021;04;NO;3;bus
            01/01/2021;NO;04;3;car
            01/01/2021;NO;04;50;air
            """
                .replace("\n", "\r\n"));
    assertThat(
            departures(
                "{file: long.csv, columns: {date: fecha, origin: de, destination: a, trips:"
                    + " viajes}, where: {modo: [car, bus]}, dateFormat: dd/MM/yyyy}"))
        .containsExactly(expected);

    write("days/2020-12-01.csv", "never read");
    write("days/20210101.csv", "id,04,NO\n04,0,7\nNO,3,0\n");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("days/trips_20210106.csv.gz")))) {
      out.write("origin,destination,trips\n04,NO,2\n".getBytes(StandardCharsets.UTF_8));
    }
    assertThat(departures("days")).containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          origin,destination,trips/04,NO,x|line 2, column 'trips': 'x' is not a number
          origin,destination,trips/04,NO,|the number is missing
          origin,destination,trips/04,NO,1/04,SE,1|line 3, column 'destination': unknown region 'SE'
          origin,destination,trips/04,NO,1,5|line 2: the row has 4 cells
          origin,destination,trip/04,NO,1|columns: {trips: trip}
          date,origin,destination,trips/2021-02-30,04,NO,1|is not a date
          date,origin,destination,trips/2021-01-05,04,NO,1|they begin on 2021-01-05
          x,04,SE/04,1,1|line 1: unknown region 'SE'
          ""|the file is empty
          """)
  void refusesABadTable(String text, String message) {
    write("m.csv", text.replace('/', '\n'));
    assertThatThrownBy(() -> departures("m.csv"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void visitsBeyondThePopulationAreScaledWithOneWarning() {
    Model model = read("mobility: [{origin: 04, destination: NO, trips: 250}]").model();
    assertThat(model.travel(0).leaving(0)).isEqualTo(1);
    assertThat(model.travel(0).visitors().total(1)).isCloseTo(100, within(1e-9));
    assertThat(inputs.warnings()).singleElement().asString().contains("up to 2.5 a head");
  }

  @Test
  void drainingFlowsAreWarnedOf() {
    read("mobility: {movement: relocate, rows: [{origin: 04, destination: NO, trips: 20}]}");
    assertThat(inputs.warnings())
        .singleElement()
        .asString()
        .contains("drain region '04'", "2021-01-06");
  }

  @Test
  void covariatesAreHeldLaggedAndRegional() {
    write(
        "c.csv",
        """
        date,region,x,note
        2021-01-03,04,1,a
        2021-01-04,04,NA,b
        2021-01-05,04,3,c
        2021-01-03,NO,10,d
        """);
    Quantity beta =
        read("covariates: {file: c.csv, lag: 1}", "beta=x / population")
            .model()
            .state(1)
            .transmission();
    assertThat(IntStream.range(0, 8).mapToDouble(i -> beta.at(i % 4, i / 4)).toArray())
        .containsExactly(0.01, 0.01, 0.03, 0.03, 0.05, 0.05, 0.05, 0.05);
    assertThat(inputs.warnings()).singleElement().asString().contains("5 region-days");
    assertThatThrownBy(() -> read("covariates: {file: c.csv, lag: 2}", "beta=x"))
        .hasMessageContaining("no value on or before 2021-01-02");
  }

  @Test
  void finerAgesAreSummedIntoGroupsAndContactsMatchedByTheirAges() {
    write("a.csv", "region,0-9,10-19,20-64,65+\n04,10,30,50,10\nNO,1,0,2,1\n");
    write(
        "c.csv", "from,to,contacts\n20+,20+,4\n20+,0 to 19,3\n0 to 19,20+,2\n0 to 19,0 to 19,1\n");
    String ages = "ages: {groups: {0-19: 1, 20+: 1}, contacts: c.csv, byRegion: a.csv}";
    Strata strata = read(ages).strata();
    assertThat(IntStream.range(0, 4).map(strata::population)).containsExactly(40, 60, 50, 150);
    assertThat(strata.ages())
        .usingRecursiveComparison()
        .isEqualTo(read(ages.replace("c.csv", "[[1, 2], [3, 4]]")).strata().ages());
    write("d.csv", "0-14,15+\n1,2\n3,4\n");
    assertThatThrownBy(() -> read(ages.replace("c.csv", "d.csv")))
        .hasMessageContaining("unknown age group '0-14'");
    write("x.csv", "X1,X2\n1,2\n3,4\n");
    assertThat(read(ages.replace("c.csv", "x.csv")).strata().ages())
        .usingRecursiveComparison()
        .isEqualTo(strata.ages());
    write("b.csv", "region,0-14,15-24,25+\n04,1,1,1\n");
    assertThatThrownBy(() -> read(ages.replace("a.csv", "b.csv")))
        .hasMessageContaining("unknown age group '15-24'");
  }

  @Test
  void aRegionMayHaveVisitorsAndNoResidents() {
    assertThat(
            read("", "regions=[{id: 04, population: 9}, {id: NO, population: 0}]")
                .regions()
                .population(1))
        .isZero();
    assertThat(inputs.warnings()).anyMatch(text -> text.contains("nobody lives in NO"));
  }

  @Test
  void aDiseaseMayBeAFileOfItsOwn() {
    write(
        "d.yaml",
        """
        format: 1
        states: [S, I]
        infection: {from: S, to: I, by: {I: beta}}
        transitions: [{from: I, to: S, rate: gamma}]
        """);
    assertThat(read("", "disease=" + folder.resolve("d.yaml")).disease().states())
        .containsExactly("S", "I");
  }

  @Test
  void aCountForAllRegionsIsSharedByPopulation() {
    Seeding seeding = read("", "initial=[{region: all, state: I, count: 10}]").model().seeding();
    assertThat(List.of(seeding.people(0, 1), seeding.people(1, 1))).containsExactly(3, 7);
  }
}
