package io.itinera.config.population;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.config.travel.TripsReader;
import io.itinera.model.people.Regions;
import io.itinera.model.population.Attendance;
import io.itinera.model.travel.TripMatrix;
import io.itinera.model.travel.TripMatrixBuilder;
import io.itinera.problem.Spelling;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads {@code commuters}: where the members who live in each region have their groups. */
final class CommutersReader {
  private static final List<String> COUNTS = List.of("commuters", "count", "people", "workers");

  private CommutersReader() {}

  /** Each row is in proportion to the region's members, those who stay included. */
  static TripMatrix read(Node node, Attendance attendance, Regions regions, Inputs inputs) {
    TripsReader reader = new TripsReader(source(node, inputs), regions, true);
    Collection<TripMatrix> dates = reader.read(LocalDate.EPOCH, LocalDate.MAX).values();
    if (dates.size() > 1) {
      throw node.problem(
          "the table has " + dates.size() + " dates, and people keep their groups for a whole run",
          "Choose one, as in where: {date: 2020-02-14}. Dated trips belong in 'mobility'.");
    }
    TripMatrix table = dates.stream().findFirst().orElse(TripMatrix.empty(regions.size()));
    List<String> leaving =
        IntStream.range(0, regions.size())
            .filter(region -> table.total(region) > 0 && !hasDiagonal(table, region))
            .mapToObj(regions::id)
            .toList();
    if (IntStream.range(0, regions.size()).noneMatch(region -> hasDiagonal(table, region))) {
      return withStayers(table, node, attendance, regions);
    } else if (!leaving.isEmpty()) {
      inputs.warn(
          node.place(),
          "the table counts those who stay in their own region, but has none for "
              + Spelling.list(leaving)
              + ", so all members who live there commute.");
    }
    return table;
  }

  /** Tables of trips call their count 'trips'. Here it may have other names. */
  private static TableSource source(Node node, Inputs inputs) {
    String[] keys = {"missing", "censored", "sumOver"};
    TableSource source = new TableSource(node, inputs, keys);
    Node settings = source.settings();
    Node columns = settings.orEmpty("columns");
    try (Table table = source.open()) {
      Optional<String> count = COUNTS.stream().filter(name -> table.find(name) >= 0).findFirst();
      if (table.find("trips") >= 0 || count.isEmpty()) {
        return source;
      }
      Node theirs = columns.find(count.get()).orElse(Node.scalar(node.place(), count.get()));
      return new TableSource(
          settings.with("columns", columns.without(count.get()).with("trips", theirs)),
          inputs,
          keys);
    }
  }

  private static boolean hasDiagonal(TripMatrix table, int region) {
    return IntStream.range(table.start(region), table.start(region + 1))
        .anyMatch(entry -> table.column(entry) == region && table.trips(region, entry) > 0);
  }

  /** Without a diagonal the counts are people, and the other members stay. */
  private static TripMatrix withStayers(
      TripMatrix table, Node node, Attendance attendance, Regions regions) {
    TripMatrixBuilder builder =
        new TripMatrixBuilder(regions.size()).addAll(table, (origin, destination) -> 1);
    for (int region = 0; region < regions.size(); region++) {
      int members = attendance.residents(region);
      if (table.total(region) > members + 0.5) {
        throw node.problem(
            Numbers.readable(table.total(region))
                + " people commute from region '"
                + regions.id(region)
                + "', where "
                + Numbers.readable(members)
                + " belong to the setting",
            "Raise 'share' or widen 'ages'. Or add rows from each region to itself, and the counts"
                + " are read as proportions.");
      }
      builder.add(region, region, Math.max(0, members - table.total(region)));
    }
    return builder.build();
  }
}
