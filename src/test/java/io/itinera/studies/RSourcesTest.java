package io.itinera.studies;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.execute.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The studies that have an R file among their sources, on made-up data in the same layouts. */
class RSourcesTest {
  @TempDir Path folder;

  @BeforeEach
  void makeRawFolder() throws IOException {
    Files.createDirectories(folder.resolve("raw/totals"));
  }

  private void raw(String name, String... lines) throws IOException {
    Files.write(folder.resolve("raw").resolve(name), List.of(lines));
  }

  private void prepare(Study study, String... sources) throws IOException {
    for (String name : sources) {
      Files.copy(RdsReaderTest.FILES.resolve(name), folder.resolve("raw").resolve(name));
    }
    assertThat(study.prepare(folder, false, Progress.SILENT).kept()).isEmpty();
  }

  @Test
  void englandsCasesAreSummedIntoTheRegionsOfItsTests() throws IOException {
    raw("data_denmark_20210216.csv", "Week,Region,yes,total", "2021-W01,Nordjylland,1,2");
    raw("sgtfvoc.csv", "date,nhs_name,sgtfv", "2021-01-04,London,0.5", "2021-01-04,Midlands,1");
    raw(
        "sgtf-2021-01-18.csv",
        "date,nhs_name,sgtf,other",
        "2021-01-04,London,1,2",
        "2021-01-04,Midlands,3,4");
    prepare(Study.ALPHA, "utla_cases.rds");
    assertThat(Files.readAllLines(folder.resolve("england.csv")))
        .endsWith("2021-01-04,London,1,2,0.5,7", "2021-01-04,Midlands,3,4,1,210");
  }

  @Test
  void andalusiasCountsAreSummedOverAges() throws IOException {
    raw("province-population.csv", "Provincias;Sexo;Periodo;Total", "11 Cádiz;Total;2020;900");
    raw("flows.csv", "time,origin,dest,count", "2020-07-01,11,11,5");
    raw("R_mobility_matrix.csv", "source_idx,target_idx,ratio", "11,11,1");
    prepare(Study.ANDALUSIA, "sciii.rds");
    assertThat(Files.readAllLines(folder.resolve("observed.csv")))
        .hasSize(1 + 366)
        .filteredOn(line -> !line.endsWith(",0,0"))
        .containsExactly("date,region,cases,deaths", "2020-03-01,11,43,2");
  }

  private void belgianTables() throws IOException {
    raw("pop_munty.csv", "CD_REFNIS,MUNTY,AGEGROUP,SEX,POPULATION", "11001,Town,All,All,900");
    raw("mobility_municipalities_2011_sorted.csv", "origin,11001", "11001,5");
    raw("totals/totals_20200701.csv", "NIS5,CASES", "11001,5");
  }

  @Test
  void belgiumsOutlinesKeepTheirHolesAndExclaves() throws IOException {
    belgianTables();
    prepare(Study.BELGIUM, "muntymap.RDS");
    JsonNode feature =
        new ObjectMapper().readTree(folder.resolve("regions.geojson").toFile()).at("/features/0");
    assertThat(feature.at("/properties/id").asText()).isEqualTo("11001");
    assertThat(feature.at("/geometry/coordinates").toString().replace(".0", ""))
        .isEqualTo(
            "[[[[0,10],[9,10],[0,19],[0,10]],[[1,11],[3,11],[1,13],[1,11]]],"
                + "[[[20,30],[25,30],[20,35],[20,30]]]]");
  }

  @Test
  void outlinesThatTheUserConvertedAreLeftAlone() throws IOException {
    belgianTables();
    Files.writeString(folder.resolve("regions.geojson"), "mine");
    prepare(Study.BELGIUM);
    assertThat(folder.resolve("regions.geojson")).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource({
    "ANDALUSIA, sciii.rds, raw/isciii_province_age_2020.csv.gz",
    "BELGIUM, muntymap.RDS, regions.geojson"
  })
  void whatTheUserConvertedIsNotFetched(Study study, String source, String converted)
      throws IOException {
    List<Source> all = study.needed(folder);
    assertThat(all).map(Source::name).contains(source);
    Files.createFile(folder.resolve(converted));
    assertThat(study.needed(folder))
        .hasSize(all.size() - 1)
        .map(Source::name)
        .doesNotContain(source);
    // Once it is there it is read, so it has to be checked.
    Files.createFile(folder.resolve("raw").resolve(source));
    assertThat(study.needed(folder)).isEqualTo(all);
  }
}
