package io.itinera.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.cli.Cli;
import io.itinera.execute.Progress;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import io.itinera.table.TableOptions;
import io.itinera.table.format.FileRows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The raw files against tidy tables that were made from them independently. */
class PreparationTest {
  @TempDir Path folder;

  /** A name is that of a shared file, or ours=theirs. The reader tells gzip by its content. */
  private void prepare(Study study, String... files) throws IOException {
    Path shared = Shared.path("data/" + study);
    for (String file : files) {
      Path from = shared.resolve(file.replaceFirst(".*=", ""));
      Path to =
          folder
              .resolve("raw")
              .resolve(
                  file.contains("=")
                      ? file.replaceFirst("=.*", "")
                      : from.getFileName().toString());
      Files.createDirectories(to.getParent());
      Files.copy(from, to);
    }
    assertThat(study.prepare(folder, false, Progress.SILENT).kept()).isEmpty();
  }

  private static List<List<String>> cells(Path file, List<String> columns) {
    List<List<String>> rows = new ArrayList<>();
    try (Table table = FileRows.open(file, TableOptions.ours(Place.of(file)))) {
      int[] chosen = columns.stream().mapToInt(table::require).toArray();
      while (table.next()) {
        rows.add(Arrays.stream(chosen).mapToObj(table::text).toList());
      }
    }
    rows.sort(
        Comparator.comparing(
            row -> row.subList(0, Math.min(3, Math.max(2, row.size() - 1))).toString()));
    return rows;
  }

  private void assertSame(Study study, String... names) {
    for (String name : names) {
      List<String> columns;
      try (Table table = FileRows.open(folder.resolve(name), TableOptions.ours(Place.of(name)))) {
        // Their Belgian names are in French where ours are in Dutch.
        columns =
            table.columns().stream()
                .filter(column -> study != Study.BELGIUM || !column.equals("name"))
                .toList();
      }
      List<List<String>> ours = cells(folder.resolve(name), columns);
      List<List<String>> theirs = cells(Shared.path("data/" + study + "/" + name), columns);
      assertThat(ours.size()).as(name).isEqualTo(theirs.size());
      for (int row = 0; row < ours.size(); row++) {
        for (int column = 0; column < columns.size(); column++) {
          String one = ours.get(row).get(column);
          String other = theirs.get(row).get(column);
          if (!one.equals(other)) {
            // Theirs are cut to six decimals or to eight digits.
            assertThat(Numbers.parse(one))
                .as("%s %s against %s", name, ours.get(row), theirs.get(row))
                .isFinite()
                .isCloseTo(
                    Numbers.parse(other), within(Math.max(1.1e-6, 1e-7 * Numbers.parse(other))));
          }
        }
      }
    }
  }

  @Test
  void andalusia() throws IOException {
    prepare(
        Study.ANDALUSIA,
        "province-population.csv=raw/ine_population_2020.csv",
        "flows.csv=raw/ine_province_flows.csv.gz",
        "R_mobility_matrix.csv=raw/mitma_province_commuting_shares.csv",
        "raw/isciii_province_age_2020.csv.gz");
    assertSame(
        Study.ANDALUSIA, "regions.csv", "observed.csv", "mobility.csv", "mobility_static.csv");
  }

  @Test
  void castilla() throws IOException {
    prepare(
        Study.CASTILLA,
        "raw/castilla_cases_covariates_mar2020toFeb2021.csv",
        "raw/Datos_Pruebas_Realizadas_Historico_11022022.csv",
        "raw/boundaries/health_zones.shp",
        "raw/boundaries/health_zones.dbf",
        "trips/20200302.csv=mobility-raw/20200302.csv");
    assertSame(
        Study.CASTILLA,
        "regions.csv",
        "cases.csv",
        "tests.csv",
        "neighbours.csv",
        "mobility/20200302.csv.gz");
  }

  @Test
  void madrid() throws IOException {
    prepare(
        Study.MADRID,
        "raw/madrid_cases_covariates_26Feb2020to02Mar2021.csv",
        "raw/covid19_muni_and_districts-26May20-21Dec21.csv",
        "raw/Datos_Pruebas_Realizadas_Historico_11022022.csv",
        "raw/boundaries/179_madrid_muni.shp",
        "raw/boundaries/179_madrid_muni.dbf",
        "trips/20201201.csv=mobility-raw/20201201.csv");
    assertSame(
        Study.MADRID,
        "regions.csv",
        "cases.csv",
        "tests.csv",
        "neighbours.csv",
        "mobility/20201201.csv.gz");
  }

  /** The lookup table of coordinates is not at hand, so one is made from the tidy tables' own. */
  @Test
  void colorado() throws IOException {
    StringBuilder points = new StringBuilder("Combined_Key,Lat,Long_\n");
    Map.of("regions.csv", ", Colorado, US", "states/regions.csv", ", US")
        .forEach(
            (file, place) ->
                Fixtures.rows(Shared.path("data/colorado/" + file))
                    .forEach(
                        row ->
                            points.append(
                                "\"%s%s\",%s,%s\n"
                                    .formatted(
                                        row.get("name"),
                                        place,
                                        row.get("latitude"),
                                        row.get("longitude")))));
    Files.writeString(
        Files.createDirectory(folder.resolve("raw")).resolve("UID_ISO_FIPS_LookUp_Table.csv"),
        points);
    prepare(
        Study.COLORADO,
        "raw/cases_deaths_COcounties_preprocessed.csv",
        "raw/cases_deaths_allstates_preprocessed.csv",
        "raw/county_mobility_sg_smoothed.csv");
    assertSame(
        Study.COLORADO,
        "regions.csv",
        "observed.csv",
        "covariates.csv",
        "states/regions.csv",
        "states/observed.csv");
  }

  @Test
  void belgium() throws IOException {
    Path totals = Files.createDirectories(folder.resolve("raw/totals"));
    try (TarArchiveInputStream archive =
        new TarArchiveInputStream(
            new GZIPInputStream(
                Files.newInputStream(
                    Shared.path("data/belgium/raw/COVID19BE_CASES_MUNI_CUM.tar.gz"))))) {
      for (TarArchiveEntry entry = archive.getNextEntry();
          entry != null;
          entry = archive.getNextEntry()) {
        Files.copy(archive, totals.resolve(Path.of(entry.getName()).getFileName()));
      }
    }
    // For nine days the repository has an error page under the day's name, which must not be
    // pinned.
    for (Source source : Source.pinned("belgium")) {
      assertThat(!source.kept().startsWith("totals") || source.isIn(totals.resolve(source.name())))
          .as(source.name())
          .isTrue();
    }
    Files.copy(RdsReaderTest.FILES.resolve("muntymap.RDS"), folder.resolve("raw/muntymap.RDS"));
    prepare(
        Study.BELGIUM,
        "pop_munty.csv=raw/pop_munty.csv.gz",
        "mobility_municipalities_2011_sorted.csv=raw/mobility_municipalities_2011_sorted.csv.gz");
    assertSame(Study.BELGIUM, "regions.csv", "provinces.csv", "observed.csv", "mobility.csv.gz");
  }

  /** The one study whose every source is at hand as it was pinned, so the whole command runs. */
  @Test
  void andorraByTheCommand(@TempDir Path other) throws IOException {
    Path data = Files.createDirectory(other.resolve("data"));
    Cli.call("run", "scenarios/andorra.yaml", "--data", data).assertRefused("itinera data andorra");
    Cli.call("data", "andora", "--data", data, "--from", other).assertRefused("andorra");
    Cli.call("data", "andorra", "--data", data, "--from", "nowhere")
        .assertRefused("--from", "nowhere");
    Object[] command = {
      "data", "andorra", "--data", data, "--from", Shared.path("data/andorra/raw")
    };
    assertThat(Cli.succeed(command).out()).contains("2 files", "Johns Hopkins", "GPL");
    folder = data.resolve("andorra");
    assertSame(Study.ANDORRA, "daily.csv", "smoothed.csv");

    Cli.succeed(command);
    Files.writeString(folder.resolve("daily.csv"), "mine");
    Cli.call(command).assertRefused("daily.csv", "--force");
    assertThat(folder.resolve("daily.csv")).hasContent("mine");
    Cli.succeed("data", "andorra", "--data", data, "--from", other, "--force");
    assertSame(Study.ANDORRA, "daily.csv");
  }
}
