package io.itinera.config;

import io.itinera.model.Region;
import io.itinera.model.Regions;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import java.util.HashMap;
import java.util.Map;

/** Reads the table of regions. */
final class RegionsReader {
  private static final long MOST_PEOPLE = 2_000_000_000;
  private static final int MOST_REGIONS = 100_000;

  private RegionsReader() {}

  static Regions read(Node node, Inputs inputs) {
    TableSource source =
        new TableSource(node, inputs)
            .allowInline("id", "population", "name", "latitude", "longitude");
    Map<String, Region> regions = new HashMap<>();
    long people = 0;
    try (Table table = source.open()) {
      int id = table.require("id");
      int population = table.require("population");
      int name = table.find("name");
      while (table.next()) {
        String key = table.text(id);
        if (key.isEmpty() || key.equals(Regions.ALL)) {
          throw table
              .place(id)
              .problem(
                  key.isEmpty() ? "the id is missing" : "'all' stands for the sum over regions",
                  "Give the region an id of its own, or remove the row if it is a total.");
        }
        double residents = source.number(table, population);
        // 12.000 is twelve thousand in half of Europe.
        if (residents < 1
            || residents != Math.rint(residents)
            || table.text(population).matches("\\d{1,3}\\.000")) {
          throw table
              .place(population)
              .problem(
                  "the population is " + table.text(population),
                  "Use a whole number of at least 1, without thousands separators.");
        }
        people += (long) Math.min(residents, MOST_PEOPLE + 1.0);
        if (people > MOST_PEOPLE || regions.size() == MOST_REGIONS) {
          throw table
              .place(population)
              .problem(
                  "the table goes past "
                      + Numbers.readable(MOST_PEOPLE)
                      + " people or "
                      + Numbers.readable(MOST_REGIONS)
                      + " regions",
                  "Keep fewer regions with 'where', or merge them.");
        }
        String label = name < 0 || table.text(name).isEmpty() ? key : table.text(name);
        if (regions.put(
                key,
                new Region(
                    key,
                    label,
                    (int) residents,
                    degrees(source, table, "latitude", 90),
                    degrees(source, table, "longitude", 360)))
            != null) {
          throw table
              .place(id)
              .problem("region '" + key + "' is listed twice", "Keep one row for each region.");
        }
      }
    }
    if (regions.isEmpty()) {
      throw node.problem("there are no regions", "Add a row with an id and a population.");
    }
    return new Regions(regions.values());
  }

  private static double degrees(TableSource source, Table table, String name, int most) {
    int column = table.find(name);
    double degrees =
        column < 0 || table.isMissing(column) ? Double.NaN : source.number(table, column);
    if (Math.abs(degrees) > most) {
      throw table
          .place(column)
          .problem(
              "the " + name + " is " + table.text(column),
              "Use degrees, from -" + most + " to " + most + ".");
    }
    return degrees;
  }
}
