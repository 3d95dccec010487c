package io.itinera.studies;

import io.itinera.model.people.Neighbours;
import io.itinera.model.people.Region;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Shapes;
import io.itinera.table.CsvOutput;
import io.itinera.table.Table;
import io.itinera.table.outline.Shapefile;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.Precision;

/** What the two studies of Slater et al. (2025) have in common. Weeks begin on Sunday. */
final class Slater {
  private static final LocalDate FIRST = LocalDate.of(2020, 3, 1);

  private Slater() {}

  /** The first day of a week, counted from 1. */
  static LocalDate week(int number) {
    return FIRST.plusWeeks(number - 1);
  }

  static LocalDate weekOf(LocalDate date) {
    return date.with(TemporalAdjusters.previousOrSame(DayOfWeek.SUNDAY));
  }

  static void regions(StudyFiles files, Collection<Region> regions) {
    try (CsvOutput csv =
        files.csv("regions.csv", "id", "name", "population", "latitude", "longitude")) {
      regions.forEach(
          region ->
              csv.text(region.id())
                  .text(region.name())
                  .shortest(region.population())
                  .shortest(Precision.round(region.latitude(), 6))
                  .shortest(Precision.round(region.longitude(), 6))
                  .endRow());
    }
  }

  /** PCR and antigen tests together, from the first week that has them. */
  static void tests(StudyFiles files, Set<String> provinces, int weeks) {
    DatedCounts tests = new DatedCounts("tests", "positives");
    files.read(
        "Datos_Pruebas_Realizadas_Historico_11022022.csv",
        row -> {
          if (provinces.contains(row.text("PROVINCIA"))) {
            tests.add(
                weekOf(row.date("FECHA_PRUEBA")),
                Regions.ALL,
                row.number("N_ANT") + row.number("N_PCR"),
                row.number("N_ANT_POSITIVOS") + row.number("N_PCR_POSITIVOS"));
          }
        });
    try (CsvOutput csv = files.csv("tests.csv", "date", "tests", "positives")) {
      for (int week = 3; week <= weeks; week++) {
        csv.text(week(week).toString())
            .shortest(tests.get(week(week), Regions.ALL, 0))
            .shortest(tests.get(week(week), Regions.ALL, 1))
            .endRow();
      }
    }
  }

  /** To a hundredth of a trip, which is far smaller and quicker to read. */
  static void trips(StudyFiles files) {
    List<String> names = files.list("trips");
    files.progress().begin("Matrices", names.size());
    for (int k = 0; k < names.size(); k++) {
      try (CsvOutput csv = files.csv("mobility/" + names.get(k) + ".gz")) {
        AtomicBoolean headed = new AtomicBoolean();
        files.read(
            "trips/" + names.get(k),
            row -> {
              Table table = row.table();
              if (!headed.getAndSet(true)) {
                table.columns().forEach(csv::text);
                csv.endRow();
              }
              csv.text(table.text(0));
              for (int column = 1; column < table.columns().size(); column++) {
                csv.number(Math.rint(100 * table.number(column)) / 100);
              }
              csv.endRow();
            });
      }
      files.progress().reach(k + 1);
    }
  }

  /** Outlines, in the shapefile's own coordinates, and those that touch or are {@code linked}. */
  static void map(
      StudyFiles files,
      List<Shapefile.Feature> features,
      UnaryOperator<String> renamed,
      Map<String, String> linked) {
    List<String> ids =
        features.stream().map(feature -> renamed.apply(feature.id())).distinct().sorted().toList();
    Map<Integer, List<double[]>> rings = new TreeMap<>();
    features.forEach(
        feature ->
            rings
                .computeIfAbsent(ids.indexOf(renamed.apply(feature.id())), key -> new ArrayList<>())
                .addAll(feature.rings()));
    Neighbours neighbours = Neighbours.of(new Shapes(rings), ids.size());
    linked.forEach((one, other) -> neighbours.join(ids.indexOf(one), ids.indexOf(other)));
    try (CsvOutput csv = files.csv("neighbours.csv", "region", "neighbour")) {
      rings
          .keySet()
          .forEach(
              region ->
                  Arrays.stream(neighbours.around(region))
                      .forEach(other -> csv.text(ids.get(region)).text(ids.get(other)).endRow()));
    }
    Outlines outlines = new Outlines();
    rings.forEach((region, outline) -> outlines.add(ids.get(region), polygons(outline)));
    outlines.write(files);
  }

  /** In a shapefile a clockwise ring begins a polygon, and the others are its holes. */
  private static List<List<double[]>> polygons(List<double[]> rings) {
    List<List<double[]>> polygons = new ArrayList<>();
    for (double[] ring : rings) {
      double clockwise = 0;
      for (int i = 2; i < ring.length; i += 2) {
        clockwise += (ring[i] - ring[i - 2]) * (ring[i + 1] + ring[i - 1]);
      }
      if (clockwise > 0 || polygons.isEmpty()) {
        polygons.add(new ArrayList<>());
      }
      polygons.get(polygons.size() - 1).add(ring);
    }
    return polygons;
  }
}
