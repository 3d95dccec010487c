package io.itinera.studies;

import static java.util.Objects.requireNonNull;

import io.itinera.table.CsvOutput;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.util.Precision;

/** Ten counties and nine states, to the end of January 2021. Negative corrections are kept. */
final class Colorado {
  private static final List<String> COUNTIES =
      List.of(
          "Adams",
          "Arapahoe",
          "Boulder",
          "Denver",
          "Douglas",
          "El Paso",
          "Jefferson",
          "Larimer",
          "Pueblo",
          "Weld");
  private static final List<String> STATES =
      List.of(
          "California",
          "Colorado",
          "Florida",
          "Georgia",
          "Iowa",
          "New York",
          "South Dakota",
          "Texas",
          "Wisconsin");
  private static final LocalDate FIRST = LocalDate.of(2020, 3, 1);
  private static final LocalDate LAST = LocalDate.of(2021, 1, 31);

  private Colorado() {}

  static void prepare(StudyFiles files) {
    Map<String, double[]> points = new HashMap<>();
    files.read(
        "UID_ISO_FIPS_LookUp_Table.csv",
        row -> {
          if (!row.text("Lat").isEmpty()) {
            points.put(
                row.text("Combined_Key"), new double[] {row.number("Lat"), row.number("Long_")});
          }
        });
    counts(
        files,
        "cases_deaths_COcounties_preprocessed.csv",
        "county",
        COUNTIES,
        name -> requireNonNull(points.get(name + ", Colorado, US")));
    counts(
        files,
        "cases_deaths_allstates_preprocessed.csv",
        "state",
        STATES,
        name -> requireNonNull(points.get(name + ", US")));
    DatedCounts covariates =
        new DatedCounts("completely_home", "full_time_work", "restaurant_visits");
    files.read(
        "county_mobility_sg_smoothed.csv",
        row -> {
          if (!row.date("date").isAfter(LAST)) {
            among(COUNTIES, row.text("county"))
                .ifPresent(
                    name ->
                        covariates.add(
                            row.date("date"),
                            id(name),
                            row.number("sgCH_ks"),
                            row.number("sgFT_ks"),
                            row.number("sgRES_ks")));
          }
        });
    covariates.write(files, "covariates.csv", FIRST, LAST, 1);
  }

  private static Optional<String> among(List<String> names, String written) {
    return names.stream()
        .filter(name -> name.replace(" ", "").equalsIgnoreCase(written.replace(" ", "")))
        .findFirst();
  }

  private static String id(String name) {
    return name.toLowerCase(Locale.ROOT).replace(' ', '-');
  }

  private static void counts(
      StudyFiles files,
      String file,
      String level,
      List<String> names,
      Function<String, double[]> point) {
    boolean states = level.equals("state");
    DatedCounts counts = new DatedCounts("cases", "deaths");
    Map<String, Double> people = new TreeMap<>();
    files.read(
        file,
        row ->
            among(names, row.text(level))
                .ifPresent(
                    name -> {
                      people.put(name, row.number(level + "_population"));
                      counts.add(
                          row.date("date"),
                          id(name),
                          row.number("new_cases"),
                          row.number("new_deaths"));
                    }));
    String folder = states ? "states/" : "";
    counts.write(
        files, folder + "observed.csv", states ? LocalDate.of(2020, 1, 25) : FIRST, LAST, 1);
    try (CsvOutput csv =
        files.csv(folder + "regions.csv", "id", "name", "population", "latitude", "longitude")) {
      people.forEach(
          (name, population) ->
              csv.text(id(name))
                  .text(name)
                  .shortest(population)
                  .shortest(Precision.round(point.apply(name)[0], 4))
                  .shortest(Precision.round(point.apply(name)[1], 4))
                  .endRow());
    }
  }
}
