package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Under relocate, travel's share of infections is an artefact of keeping home as a label. It stays
 * in the CSV files, and out of what is printed and drawn.
 */
class TravelShareTest {
  @TempDir Path folder;

  @BeforeEach
  void writeFiles() {
    Fixtures.write(folder.resolve("counts.csv"), "date,infections\n2021-01-10,20\n2021-01-17,30\n");
    Fixtures.write(
        folder.resolve("calibration.yaml"),
        """
        format: 1
        scenario: scenario.yaml
        observed: {file: counts.csv, period: day}
        priors: {beta: 'uniform(0.25, 0.35)'}
        method: abc-rejection
        budget: 50
        particles: 10
        """);
    Fixtures.write(
        folder.resolve("sweep.yaml"),
        "format: 1\nscenario: scenario.yaml\ndesign: grid\nvary: {beta: [0.25, 0.35]}\n");
    Fixtures.write(
        folder.resolve("audit.yaml"),
        """
        format: 1
        scenario: scenario.yaml
        regression: {model: travel-risk, mobility: {lags: 1}, chains: 2, warmup: 200, draws: 400}
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run       | scenario    | .        | totals.csv    | infections.travel | infections.local;infections.travel;by route;by travel
          compare   | scenario    | baseline | totals.csv    | infections.travel | infections.local;infections.travel;by route;by travel
          calibrate | calibration | .        | estimates.csv | travel.share      | travel.share
          sweep     | sweep       | .        | sweep.csv     | infections.travel | infections.local;infections.travel
          audit     | audit       | .        | audit.csv     | pcatm             | pcatm;Travel causes;infectionsPerTrip
          """)
  void isShownUnlessPeopleRelocate(
      String command, String file, String arm, String table, String stored, String phrases)
      throws IOException {
    assertThat(shown("visit", command, file, arm))
        .contains(phrases.split(";"))
        .doesNotContain("as a label");
    assertThat(shown("relocate", command, file, arm))
        .doesNotContain(phrases.split(";"))
        .contains("as a label");
    assertThat(folder.resolve("relocate").resolve(arm).resolve(table)).content().contains(stored);
  }

  private String shown(String movement, String command, String file, String arm)
      throws IOException {
    Fixtures.write(
        folder.resolve("scenario.yaml"),
        Fixtures.HEAD
            + """
            days: 56
            regions: [{id: a, population: 1000}, {id: b, population: 1000}]
            mobility: {rows: [{origin: a, destination: b, trips: 100}], symmetrise: true, movement: %s}
            disease:
              states: [S, I, R]
              infection: {from: S, to: I, by: {I: beta}}
              transitions: [{from: I, to: R, rate: 0.2}]
            parameters: {beta: 0.3}
            initial: [{region: a, state: I, count: 40}]
            counterfactuals: {no trips: [{mobility: {scale: 0}}]}
            """
                .formatted(movement));
    Path out = folder.resolve(movement);
    return Cli.succeed(command, folder.resolve(file + ".yaml"), "--replicates", 2, "--out", out)
            .out()
        + Files.readString(out.resolve("report.html"))
        + Files.readString(out.resolve(arm).resolve("report.html"));
  }
}
