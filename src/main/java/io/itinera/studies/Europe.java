package io.itinera.studies;

import static java.util.Objects.requireNonNull;

import io.itinera.table.CsvOutput;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The European COVID-19 Forecast Hub's larger countries. Each round has a raw folder, named by its
 * origin, with the counts as they were then and the forecasts that were made from them.
 */
final class Europe {
  static final List<String> MEASURES = List.of("cases", "deaths");
  static final int HORIZONS = 4;

  private static final String ROUNDS = "rounds";
  private static final double POPULATION_ABOVE = 5_000_000;

  private record Country(String name, double population) {}

  private Europe() {}

  static void prepare(StudyFiles files) {
    Set<String> countries = regions(files);
    List<LocalDate> origins = files.folders(ROUNDS).stream().map(LocalDate::parse).toList();
    DatedCounts observed = counts(files, "", countries);
    LocalDate lastTarget = origins.get(origins.size() - 1).plusWeeks(HORIZONS).minusDays(1);
    observed.write(files, "observed.csv", observed.first(), lastTarget, 1);
    vintages(files, origins, countries, observed);
    HubForecasts.score(files, origins, countries, observed);
  }

  static String roundFolder(LocalDate origin) {
    return ROUNDS + "/" + origin + "/";
  }

  /** Writes the countries, and gives their ids in order. */
  private static Set<String> regions(StudyFiles files) {
    Map<String, Country> countries = new TreeMap<>();
    files.read(
        "locations_eu.csv",
        row -> {
          if (row.number("population") > POPULATION_ABOVE) {
            countries.put(
                row.text("location"),
                new Country(row.text("location_name"), row.number("population")));
          }
        });
    Map<String, double[]> points = new HashMap<>();
    files.read(
        "UID_ISO_FIPS_LookUp_Table.csv",
        row -> {
          if (countries.containsKey(row.text("iso2")) && row.text("Province_State").isEmpty()) {
            points.put(row.text("iso2"), new double[] {row.number("Lat"), row.number("Long_")});
          }
        });
    try (CsvOutput csv =
        files.csv("regions.csv", "id", "name", "population", "latitude", "longitude")) {
      countries.forEach(
          (id, country) -> {
            csv.text(id).text(country.name()).shortest(country.population());
            for (double degrees : requireNonNull(points.get(id))) {
              csv.shortest(
                  new BigDecimal(degrees).setScale(3, RoundingMode.HALF_EVEN).doubleValue());
            }
            csv.endRow();
          });
    }
    return countries.keySet();
  }

  private static DatedCounts counts(StudyFiles files, String folder, Set<String> countries) {
    DatedCounts counts = new DatedCounts(MEASURES.toArray(String[]::new));
    for (String measure : List.of("Cases", "Deaths")) {
      boolean cases = measure.equals("Cases");
      files.read(
          folder + "truth_JHU-Incident " + measure + ".csv",
          row -> {
            if (countries.contains(row.text("location"))) {
              double value = row.number("value");
              counts.add(
                  row.date("date"), row.text("location"), cases ? value : 0, cases ? 0 : value);
            }
          });
    }
    return counts;
  }

  /** Writes the rows that, as known at each origin, differ from the final ones. */
  private static void vintages(
      StudyFiles files, List<LocalDate> origins, Set<String> countries, DatedCounts observed) {
    try (CsvOutput csv = files.csv("vintages.csv", "origin", "date", "region", "cases", "deaths")) {
      for (LocalDate origin : origins) {
        DatedCounts known = counts(files, roundFolder(origin), countries);
        for (LocalDate date = observed.first(); !date.isAfter(origin); date = date.plusDays(1)) {
          for (String country : countries) {
            double cases = known.get(date, country, 0);
            double deaths = known.get(date, country, 1);
            if (cases != observed.get(date, country, 0)
                || deaths != observed.get(date, country, 1)) {
              csv.text(origin.toString())
                  .text(date.toString())
                  .text(country)
                  .shortest(cases)
                  .shortest(deaths)
                  .endRow();
            }
          }
        }
      }
    }
  }
}
