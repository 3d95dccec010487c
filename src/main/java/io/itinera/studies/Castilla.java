package io.itinera.studies;

import io.itinera.model.people.Region;
import io.itinera.table.outline.Shapefile;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The 245 health zones of Slater et al. (2025), as their code prepares them. */
final class Castilla {
  private static final int WEEKS = 53;
  private static final int DAYS = 370;
  private static final String SORIA = "170811";

  private Castilla() {}

  /** The city of Soria's two zones have no trips of their own. */
  private static String merged(String id) {
    return id.equals("170813") || id.equals("170814") ? SORIA : id;
  }

  static void prepare(StudyFiles files) {
    DatedCounts cases = new DatedCounts("cases");
    Map<String, Region> zones = new TreeMap<>();
    files.read(
        "castilla_cases_covariates_mar2020toFeb2021.csv",
        row -> {
          String id = merged(row.text("hzone_code"));
          zones.merge(
              id,
              new Region(
                  id,
                  row.text("hzone_name"),
                  (int) row.number("total_pop"),
                  row.number("lat"),
                  row.number("lon")),
              Castilla::joined);
          for (int day = 0; day < DAYS; day++) {
            cases.add(Slater.week(1 + day / 7), id, row.number("infected_day_" + (day + 1)));
          }
        });
    Slater.regions(files, zones.values());
    cases.write(files, "cases.csv", Slater.week(1), Slater.week(WEEKS), 7);
    Slater.tests(
        files,
        Set.of(
            "Ávila",
            "Burgos",
            "León",
            "Palencia",
            "Salamanca",
            "Segovia",
            "Soria",
            "Valladolid",
            "Zamora"),
        WEEKS);
    // Treviño is an exclave, to which the authors give a neighbour.
    Slater.map(
        files,
        Shapefile.read(files.raw("health_zones.shp"), "hzcode"),
        Castilla::merged,
        Map.of("170210", "170222"));
    Slater.trips(files);
  }

  private static Region joined(Region one, Region other) {
    int people = one.population() + other.population();
    double share = (double) other.population() / people;
    return new Region(
        SORIA,
        "SORIA",
        people,
        one.latitude() + share * (other.latitude() - one.latitude()),
        one.longitude() + share * (other.longitude() - one.longitude()));
  }
}
