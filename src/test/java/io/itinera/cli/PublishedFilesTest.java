package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.model.Scenario;
import io.itinera.model.people.Ages;
import io.itinera.model.people.Neighbours;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Shapes;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real files as their publishers give them. The right values are from the READMEs beside them. */
class PublishedFilesTest {
  @TempDir Path folder;

  private static List<String> table(Path file, String options) {
    return Cli.succeed(
            Stream.concat(
                    Stream.of("table", file, "--as"),
                    Arrays.stream(options.split(" (?=--)", -1))
                        .flatMap(option -> Arrays.stream(option.split(" ", 2))))
                .toArray())
        .out()
        .lines()
        .toList();
  }

  /** The sum of the last cell of the rows that begin with a match. */
  private static double sum(List<String> rows, String start) {
    List<String> matching =
        rows.stream()
            .skip(1)
            .filter(row -> Pattern.compile(start).matcher(row).lookingAt())
            .toList();
    assertThat(matching).isNotEmpty();
    return matching.stream()
        .mapToDouble(row -> Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
        .sum();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          jhu_confirmed_global#observed --column region=Country/Region --cumulative#2020-03-25,Spain=9630;2020-04-24,Spain=-10034;2020-04-01,Canada=1033
          nyt_us_counties#observed --column region=county --column region=state --column cases=cases --cumulative#2020-03-20,.New York City=1940;2020-03-25,.Unknown, Rhode=-18
          owid_covid_data#observed --column region=location --column cases=new_cases#2020-03-(1[6-9]|2[0-2]),Belgium=2126;2020-04-19,Spain=-713
          sciensano_cases_muni#observed --column region=NIS5 --set censored=low#2020-03-25,11002=70;2020-03-..,11002=584
          sciensano_cases_muni#observed --column region=NIS5 --set censored=high#2020-03-..,11002=614
          isciii_casos_tecnica_provincia#observed --column date=fecha --column region=provincia_iso --column cases=num_casos#2020-10-15,NA=494;.*,NA,=14968;.*,NC,=3398
          spf_hospit_incid#observed --column date=jour --column region=dep --column admissions=incid_hosp#2020-03-31,75=404;.*,2A,=232
          mitma_pernoctaciones_municipios#mobility --column date=fecha --column origin=zona_residencia --column destination=zona_pernoctacion --column trips=personas#.*,01001,01059=181.97;.{10},01001,(?!01001)=221.286
          mitma_poblacion_municipios#regions --column id=1 --column population=2 --set missing=skip#01001,=2925;.=5972147
          us_commuting_states#mobility --column origin=ori --column destination=dest --column trips=amount#34000,36000=833742;36000,34000=254064;09000=217080
          google_mobility_ES#covariates --column region=iso_3166_2_code --column work=workplaces_percent_change_from_baseline#2020-03-30,ES-MD=-82;2020-03-30,ES-CT=-77;2020-03-30,ES-B,=-79
          mistry_spain_ages_18#ages --column age=1 --column population=2#.=38244638
          """)
  void anExcerptGivesItsRightValues(String name, String options, String values) {
    List<String> rows = table(Shared.path("formats/" + name + ".csv"), options);
    for (String value : values.split(";", -1)) {
      assertThat(sum(rows, value.substring(0, value.indexOf('='))))
          .as(value)
          .isCloseTo(Double.parseDouble(value.substring(value.indexOf('=') + 1)), within(1e-6));
    }
  }

  @Test
  void contactsAgesAndAnIndexGoIntoAScenarioAsTheyAre() {
    Path formats = Shared.path("formats").toAbsolutePath();
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 1
            regions: [{id: ES-MD, population: 38244638}, {id: ES-CT, population: 1000}]
            ages:
              groups: {file: FORMATS/mistry_spain_ages_18.csv, columns: {age: 1, population: 2}}
              contacts: {file: FORMATS/mistry_spain_contacts_18.csv, header: false}
            mobility:
              rows: [{origin: ES-MD, destination: ES-CT, trips: 100}]
              index: {file: FORMATS/google_mobility_ES.csv, columns: {region: iso_3166_2_code, index: workplaces_percent_change_from_baseline}, percentChange: true, unknown: skip}
            disease: sir
            parameters: {beta: 1, gamma: 1}
            """
                .replace("FORMATS", formats.toString()),
            "start=2020-03-30");
    Ages ages = scenario.strata().ages();

    assertThat(scenario.mobility().on(0).total(1)).isCloseTo(18, within(1e-9));
    assertThat(scenario.strata().population(scenario.strata().of(1, 0))).isEqualTo(2_202_034);
    assertThat(ages.weight(0, 6) / ages.activity(0)).isCloseTo(1.06895 / 12.6859, within(1e-6));
    assertThat(ages.weight(6, 0) / ages.activity(0)).isCloseTo(0.67804 / 12.6859, within(1e-6));
  }

  /** Each raw file against the tidy one that was made from it, over the tidy one's dates. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          castilla/raw/Datos_Pruebas_Realizadas_Historico_11022022.csv#observed --column date=FECHA_PRUEBA --column tests=N_ANT --column tests=N_PCR --set where.PROVINCIA=[Ávila, Burgos, León, Palencia, Salamanca, Segovia, Soria, Valladolid, Zamora] --set aggregate=week#castilla/tests.csv#tests#
          madrid/raw/Datos_Pruebas_Realizadas_Historico_11022022.csv#observed --column date=FECHA_PRUEBA --column tests=N_ANT --column tests=N_PCR --where PROVINCIA=Madrid --set aggregate=week#madrid/tests.csv#tests#
          castilla/raw/castilla_cases_covariates_mar2020toFeb2021.csv#observed --column region=hzone_code --set dayColumns={prefix: infected_day_, first: 2020-03-01} --set lookup=[{from: 170813, to: 170811}, {from: 170814, to: 170811}] --set aggregate=week#castilla/cases.csv#cases#2021-02-28
          madrid/raw/madrid_cases_covariates_26Feb2020to02Mar2021.csv#observed --column region=MunicipalityCode --set dayColumns={prefix: day_, first: 2020-02-25, last: 2020-06-13} --set from=2020-03-01 --set aggregate=week#madrid/cases.csv#cases#2020-06-14
          andalusia/raw/isciii_province_age_2020.csv.gz#observed --column region=province --column deaths=num_def --set lookup={file: ../shared/data/andalusia/regions.csv, columns: {from: name, to: id}}#andalusia/observed.csv#deaths#
          belgium/raw/CASES_AGESEX_20201120.csv.gz#observed --column region=PROVINCE --set missing=zero#belgium/observed_by_province.csv#cases#
          colorado/raw/cases_deaths_COcounties_preprocessed.csv#observed --column region=county --column cases=cases --cumulative --set missing=zero --set lookup=[{from: el paso, to: el-paso}]#colorado/observed.csv#cases#
          colorado/raw/cases_deaths_allstates_preprocessed.csv#observed --column region=state --column deaths=new_deaths --set missing=zero --set lookup=[{from: newyork, to: new-york}, {from: southdakota, to: south-dakota}]#colorado/states/observed.csv#deaths#
          andorra/raw/time_series_covid19_deaths_global.csv#observed --where Country/Region=Andorra --set measure=deaths --cumulative#andorra/daily.csv#deaths#
          andorra/raw/time_series_covid19_confirmed_global.csv#observed --where Country/Region=Andorra --cumulative#andorra/daily.csv#cases#2020-06-02
          """)
  void aRawFileGivesTheTidyOne(
      String raw, String options, String tidy, String column, String before) {
    Map<String, String> ours =
        table(Shared.path("data/" + raw), options).stream()
            .collect(
                Collectors.toMap(
                    row -> row.substring(0, row.lastIndexOf(',')),
                    row -> row.substring(row.lastIndexOf(',') + 1)));
    String first = Collections.min(ours.keySet()).substring(0, 10);
    List<Map<String, String>> expected =
        Fixtures.rows(Shared.path("data/" + tidy)).stream()
            .filter(
                row ->
                    row.get("date").compareTo(first) >= 0
                        && (before == null || row.get("date").compareTo(before) < 0))
            .toList();

    assertThat(expected).hasSizeGreaterThan(40);
    for (Map<String, String> row : expected) {
      String region = row.getOrDefault("region", row.get("province"));
      String key = row.get("date") + (region == null ? "" : "," + region);
      assertThat(ours.get(key)).as(key).isEqualTo(row.get(column));
    }
  }

  @Test
  void belgiumsCensoredCountsAndMadridsDecimalCommas() {
    Set<String> ours =
        Set.copyOf(
            table(
                Shared.path("data/belgium/raw/CASES_MUNI_20201120.csv.gz"),
                "observed --column region=NIS5 --set missing=zero"));
    assertThat(Fixtures.rows(Shared.path("data/belgium/observed_by_diagnosis_date.csv")))
        .allMatch(
            row ->
                ours.contains(
                    row.get("date")
                        + ","
                        + row.get("region")
                        + ","
                        + (row.get("censored").equals("1") ? "<5" : row.get("cases"))));
    assertThat(
            table(
                Shared.path("data/madrid/raw/covid19_muni_and_districts-26May20-21Dec21.csv"),
                "observed --column region=municipality-district --where region=Madrid-Retiro"))
        .contains("2021-12-21,Madrid-Retiro,954,792.62,16679,13857.59,79603");
  }

  /** The authors' neighbours come from these polygons, with one pair added by hand. */
  @Test
  void aProjectedShapefileGivesTheAuthorsNeighbours() {
    Path data = Shared.path("data/castilla").toAbsolutePath();
    Scenario scenario =
        Fixtures.scenario(
            "days: 1\ndisease: sir\nparameters: {beta: 1, gamma: 1}\nregions: "
                + data.resolve("regions.csv"));
    Shapes shapes =
        Fixtures.read(
                Fixtures.write(
                    folder.resolve("s.yaml"),
                    Fixtures.HEAD
                        + "days: 1\ndisease: sir\nparameters: {beta: 1, gamma: 1}\nregions: "
                        + data.resolve("regions.csv")
                        + "\n"
                        + "shapes: {id: hzcode, lookup: [{from: 170813, to: 170811}, {from: 170814,"
                        + " to: 170811}], file: "
                        + data.resolve("raw/boundaries/health_zones.shp")
                        + "}"))
            .shapes();
    Regions regions = scenario.regions();
    Neighbours neighbours = Neighbours.of(shapes, regions.size());
    neighbours.join(regions.find("170210"), regions.find("170222"));

    assertThat(
            IntStream.range(0, regions.size())
                .boxed()
                .flatMap(
                    one ->
                        Arrays.stream(neighbours.around(one))
                            .mapToObj(
                                other ->
                                    Map.of(
                                        "region", regions.id(one), "neighbour", regions.id(other))))
                .toList())
        .containsExactlyInAnyOrderElementsOf(Fixtures.rows(data.resolve("neighbours.csv")));
  }
}
