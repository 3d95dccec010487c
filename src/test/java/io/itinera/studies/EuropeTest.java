package io.itinera.studies;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.cli.Cli;
import io.itinera.execute.Progress;
import io.itinera.stats.Scores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two made-up rounds in the hub's layout, with answers worked out by hand. */
class EuropeTest {
  private static final String FIRST = "rounds/2021-07-04/";
  private static final String SECOND = "rounds/2021-07-11/";

  @TempDir Path folder;

  private void raw(String name, String... lines) throws IOException {
    Path file = folder.resolve("raw").resolve(name);
    Files.createDirectories(file.getParent());
    Files.write(file, List.of(lines));
  }

  private void truth(String round, String measure, String... rows) throws IOException {
    raw(
        round + "truth_JHU-Incident " + measure + ".csv",
        "location,date,value",
        String.join("\n", rows));
  }

  private void forecast(String name, String... rows) throws IOException {
    raw(name, "target,location,type,quantile,value", String.join("\n", rows));
  }

  private static String quantiles(String target, String location, DoubleUnaryOperator quantile) {
    return Scores.levels()
        .mapToObj(
            level ->
                "%s,%s,quantile,%s,%s"
                    .formatted(target, location, level, Math.round(quantile.applyAsDouble(level))))
        .collect(Collectors.joining("\n"));
  }

  private List<String> prepared(String table) throws IOException {
    raw(
        "locations_eu.csv",
        "location_name,location,population",
        "Borduria,BB,9000000",
        "Smallland,SS,4999999",
        "Arcadia,AA,5000001");
    raw(
        "UID_ISO_FIPS_LookUp_Table.csv",
        "iso2,Province_State,Lat,Long_",
        "AA,,47.5162,-3.7496",
        "AA,An island,12,-68",
        "BB,,50,4.25",
        ",,,");
    truth(
        "",
        "Cases",
        "AA,2021-07-03,9",
        "BB,2021-07-03,8",
        "SS,2021-07-03,7",
        "AA,2021-07-04,700",
        "AA,2021-07-10,50",
        "AA,2021-07-11,751",
        "BB,2021-08-08,99");
    truth("", "Deaths", "AA,2021-07-04,2", "BB,2021-08-07,-3");
    truth(FIRST, "Cases", "AA,2021-07-03,9", "BB,2021-07-03,6", "AA,2021-07-04,700");
    truth(FIRST, "Deaths", "AA,2021-07-04,1", "SS,2021-07-04,5");
    truth(
        SECOND,
        "Cases",
        "AA,2021-07-03,9",
        "BB,2021-07-03,8",
        "AA,2021-07-04,700",
        "AA,2021-07-10,40",
        "AA,2021-07-11,751");
    truth(SECOND, "Deaths", "AA,2021-07-04,2");
    forecast(
        FIRST + "2021-07-05-EuroCOVIDhub-baseline.csv",
        "1 wk ahead inc case,AA,point,NA,123",
        quantiles("2 wk ahead inc case", "AA", level -> 1000 * level),
        quantiles("1 wk ahead inc case", "AA", level -> 1000 * level),
        quantiles("5 wk ahead inc case", "AA", level -> 1),
        quantiles("1 wk ahead inc hosp", "AA", level -> 1),
        quantiles("1 wk ahead inc case", "SS", level -> 1),
        "1 wk ahead inc death,AA,quantile,0.5,2");
    forecast(
        SECOND + "2021-07-11-Karlen-pypm.csv", quantiles("4 wk ahead inc death", "BB", level -> 4));
    Study.EUROPE.prepare(folder, false, Progress.SILENT);
    return Files.readAllLines(folder.resolve(table));
  }

  @Test
  void regionsAreTheLargerCountriesAtTheirMainlandsCentre() throws IOException {
    assertThat(prepared("regions.csv"))
        .containsExactly(
            "id,name,population,latitude,longitude",
            "AA,Arcadia,5000001,47.516,-3.75",
            "BB,Borduria,9000000,50,4.25");
  }

  @Test
  void countsEndWithTheLastTargetWeekAndKeepCorrections() throws IOException {
    assertThat(prepared("observed.csv"))
        .hasSize(1 + 2 * 36)
        .startsWith(
            "date,region,cases,deaths",
            "2021-07-03,AA,9,0",
            "2021-07-03,BB,8,0",
            "2021-07-04,AA,700,2")
        .endsWith("2021-08-07,BB,0,-3");
  }

  @Test
  void vintagesAreTheRowsThatWereRevisedLater() throws IOException {
    assertThat(prepared("vintages.csv"))
        .containsExactly(
            "origin,date,region,cases,deaths",
            "2021-07-04,2021-07-03,BB,6,0",
            "2021-07-04,2021-07-04,AA,700,1",
            "2021-07-11,2021-07-10,AA,40,0");
  }

  /**
   * With quantiles of 1000 times the level, the 23 pinball losses sum to 1483.55 at 750, which is
   * the end of the 50% interval, and to 1489.05 at 751. A forecast without spread scores its error.
   */
  @Test
  void completeForecastsAreScoredAgainstTheFinalCounts() throws IOException {
    assertThat(prepared("peers.csv"))
        .containsExactly(
            "model,origin,horizon,week_start,region,measure,observed,median,wis,in50,in95",
            "EuroCOVIDhub-baseline,2021-07-04,1,2021-07-04,AA,cases,750,500,129,1,1",
            "EuroCOVIDhub-baseline,2021-07-04,2,2021-07-11,AA,cases,751,500,129.48,0,1",
            "Karlen-pypm,2021-07-11,4,2021-08-01,BB,deaths,-3,4,7,0,0");
  }

  @Test
  void everyRoundPinsItsCountsAndTheHubsOwnForecasts() {
    List<Path> kept = Source.pinned("europe").stream().map(Source::kept).toList();
    assertThat(kept).doesNotHaveDuplicates();
    for (int week = 0; week < 21; week++) {
      LocalDate origin = LocalDate.of(2021, 7, 4).plusWeeks(week);
      Path round = Path.of(Europe.roundFolder(origin));
      assertThat(kept)
          .contains(
              round.resolve("truth_JHU-Incident Cases.csv"),
              round.resolve("truth_JHU-Incident Deaths.csv"),
              round.resolve(origin.plusDays(1) + "-EuroCOVIDhub-baseline.csv"),
              round.resolve(origin.plusDays(1) + "-EuroCOVIDhub-ensemble.csv"));
    }
  }

  @Test
  void theStudysFolderIsNamedForTheHub(@TempDir Path copies) throws IOException {
    assertThat(Study.nameOfFolder("europe-hub")).contains("europe");
    assertThat(Study.nameOfFolder("andorra")).contains("andorra");
    assertThat(Study.nameOfFolder("europe")).isEmpty();

    Cli.call("data", "europe", "--data", folder, "--from", copies)
        .assertRefused("locations_eu.csv");
    assertThat(folder.resolve("europe-hub/raw")).isDirectory();
    assertThat(folder.resolve("europe")).doesNotExist();
  }
}
