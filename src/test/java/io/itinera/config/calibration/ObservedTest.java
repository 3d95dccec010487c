package io.itinera.config.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.itinera.Fixtures;
import io.itinera.calibrate.Counts;
import io.itinera.calibrate.observation.Series;
import io.itinera.config.document.Inputs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ObservedTest {
  @TempDir Path folder;
  private final Inputs inputs = Fixtures.inputs();

  /** Rows begin with the day of January 2021; the run is from the 4th to the 17th. */
  private List<Series> read(String header, Stream<String> rows, String... assignments) {
    Path file = Counts.write(folder);
    Fixtures.write(
        folder.resolve("o.csv"),
        header
            + "\n"
            + rows.map(row -> "2021-01-" + (row.indexOf(',') == 1 ? "0" : "") + row + "\n")
                .collect(Collectors.joining()));
    return CalibrationFile.read(file, Fixtures.overrides(assignments), inputs)
        .calibration()
        .observed();
  }

  @Test
  void missingIsNotZeroAndRepeatedRowsAreSummed() {
    assertThat(read("date,cases", Stream.of("4,1", "4,2", "5,NA", "7,0")).get(0).values())
        .isEqualTo(Map.of(0, 3.0, 3, 0.0));
    assertThat(inputs.warnings()).last().asString().contains("2 observations are missing");
  }

  @Test
  void weeksSumFlowsAverageStatesAndNeedAllSevenDays() {
    List<Series> series =
        read(
            "date,cases,I",
            IntStream.rangeClosed(3, 16).mapToObj(day -> day + ",2," + day),
            "observed.aggregate=week");
    assertThat(series.get(0).values()).isEqualTo(Map.of(0, 14.0));
    assertThat(series.get(1).values()).isEqualTo(Map.of(0, 7.0));
  }

  @Test
  void runningTotalsBecomeCountsAndCorrectionsFollowTheRule() {
    List<String> rows = List.of("3,10", "4,15", "5,13", "6,20");
    Series series = read("date,cases", rows.stream(), "observed.cumulative=true").get(0);
    assertThat(series.values()).isEqualTo(Map.of(0, 5.0, 1, 0.0, 2, 7.0));
    assertThat(series.before()).isEqualTo(10);
    assertThat(
            read(
                    "date,cases",
                    rows.stream(),
                    "observed.cumulative=true",
                    "observed.negative=missing")
                .get(0)
                .values())
        .containsOnlyKeys(0, 2);
    assertThatThrownBy(
            () ->
                read(
                    "date,cases",
                    rows.stream(),
                    "observed.cumulative=true",
                    "observed.negative=refuse"))
        .hasMessageContaining("negative on 2021-01-05");
  }

  @Test
  void regionsAreSummedOnlyWhereAllAreKnown() {
    List<Series> series =
        read(
            "date,region,cases",
            Stream.of("4,a,1", "4,b,2", "5,a,4"),
            "observed.sumRegions=true",
            "regions=[{id: a, population: 9}, {id: b, population: 9}]",
            "imports[0].region=all");
    assertThat(series)
        .singleElement()
        .satisfies(sum -> assertThat(sum.values()).isEqualTo(Map.of(0, 3.0)));
  }

  @Test
  void aColumnIsComparedWithTheReportsOfItsMeasure() {
    // S, I, infections, three routes and cases come first.
    assertThat(
            read("date,cases", Stream.of("4,1"), "reporting.cases.probability=0.5")
                .get(0)
                .measure())
        .isEqualTo(7);
  }

  @Test
  void rowsAWeekApartNeedAPeriod() {
    assertThatThrownBy(() -> read("date,cases", Stream.of("4,1", "11,1", "18,1")))
        .hasMessageContaining("period: week or period: day");
    assertThatThrownBy(() -> read("date,cases", Stream.of("4,1", "5,1"), "observed.period=week"))
        .hasMessageContaining("aggregate: week");
  }
}
