package io.itinera.studies;

import static java.util.Objects.requireNonNull;

import io.itinera.model.people.Region;
import io.itinera.table.outline.Shapefile;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The 179 municipalities of Slater et al. (2025), as their code prepares them. */
final class Madrid {
  private static final int WEEKS = 62;

  /** After these weeks there are only 14-day counts. */
  private static final int DAILY_WEEKS = 15;

  private static final String CITY = "28000";

  private Madrid() {}

  static void prepare(StudyFiles files) {
    DatedCounts cases = new DatedCounts("cases");
    Map<String, Region> byName = new LinkedHashMap<>();
    files.read(
        "madrid_cases_covariates_26Feb2020to02Mar2021.csv",
        row -> {
          String id = row.text("MunicipalityCode");
          String name = id.equals(CITY) ? "Madrid" : row.text("MunicipalityName");
          byName.put(
              name,
              new Region(
                  id,
                  name,
                  (int) row.number("TotalPopulation"),
                  row.number("Lat"),
                  row.number("Lon")));
          for (int day = 0; day < 7 * DAILY_WEEKS; day++) {
            cases.add(Slater.week(1 + day / 7), id, row.number("day_" + (day + 6)));
          }
        });
    DatedCounts fortnights = new DatedCounts("cases");
    files.read(
        "covid19_muni_and_districts-26May20-21Dec21.csv",
        ',',
        row -> {
          if (!row.text("confirmed-cases-last-14days").isEmpty()) {
            String name = row.text("municipality-district").replaceFirst("^Madrid-.*", "Madrid");
            fortnights.add(
                Slater.weekOf(row.date("date")),
                requireNonNull(byName.get(name)).id(),
                row.number("confirmed-cases-last-14days"));
          }
        });
    for (Region region : byName.values()) {
      for (int week = DAILY_WEEKS + 1; week <= WEEKS; week++) {
        double fortnight = fortnights.get(Slater.week(week), region.id(), 0);
        // The authors' recursion, which after its first step is a halving.
        double count =
            week == DAILY_WEEKS + 1
                ? fortnight - cases.get(Slater.week(DAILY_WEEKS), region.id(), 0) / 2
                : fortnight / 2;
        cases.add(Slater.week(week), region.id(), Math.max(0, Math.rint(count)));
      }
    }
    Slater.regions(files, byName.values());
    cases.write(files, "cases.csv", Slater.week(1), Slater.week(WEEKS), 7);
    Slater.tests(files, Set.of("Madrid"), WEEKS);
    Slater.map(
        files,
        Shapefile.read(files.raw("179_madrid_muni.shp"), "natcode"),
        code -> code.substring(code.length() - 5).replace("28079", CITY),
        Map.of());
    Slater.trips(files);
  }
}
