package io.itinera.config.regression;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.ShapesReader;
import io.itinera.config.tables.RegionMatcher;
import io.itinera.config.tables.TableSource;
import io.itinera.config.travel.TripsReader;
import io.itinera.model.people.Neighbours;
import io.itinera.model.people.Regions;
import io.itinera.model.travel.TripMatrix;
import io.itinera.problem.Spelling;
import io.itinera.stats.regression.Periods;
import io.itinera.stats.regression.Weights;
import io.itinera.table.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the trips and borders that join a regression's regions, over its periods. */
final class NetworkReader {
  final Regions regions;
  final Periods periods;
  final Inputs inputs;

  /** By day of the periods, for a section that names no table; empty without a scenario. */
  private final List<TripMatrix> scenarioTrips;

  NetworkReader(Regions regions, Periods periods, List<TripMatrix> scenarioTrips, Inputs inputs) {
    this.regions = regions;
    this.periods = periods;
    this.scenarioTrips = scenarioTrips;
    this.inputs = inputs;
  }

  /** A day's trips for each day of the periods, and whether they had dates. */
  record Trips(List<TripMatrix> days, boolean dated) {}

  /** From a section that is a table, with some keys of its own. */
  Trips trips(Node section, String... ownKeys) {
    if (!scenarioTrips.isEmpty() && !section.has("file") && !section.has("rows")) {
      section.allow(ownKeys);
      return new Trips(scenarioTrips, true);
    }
    Map<String, Node> table = new LinkedHashMap<>(section.entries());
    table.keySet().removeAll(List.of(ownKeys));
    return inputs.cached(
        Trips.class,
        List.of(Node.map(section.place(), table), regions, periods),
        () -> {
          TripsReader reader =
              new TripsReader(
                  new TableSource(section, inputs, TableSource.keys(TripsReader.KEYS, ownKeys)),
                  regions,
                  true);
          return new Trips(reader.read(periods.timeline()), reader.isDated());
        });
  }

  /**
   * For each period, the sum of its days' trips, each first averaged over so many days up to it.
   */
  List<Weights> summed(List<TripMatrix> days, int smooth, UnaryOperator<Weights> finish) {
    Map<List<TripMatrix>, Weights> built = new HashMap<>();
    return IntStream.range(0, periods.count())
        .mapToObj(
            period ->
                built.computeIfAbsent(
                    IntStream.range(period * periods.days(), (period + 1) * periods.days())
                        .flatMap(
                            day -> IntStream.range(0, smooth).map(back -> Math.max(0, day - back)))
                        .mapToObj(days::get)
                        .toList(),
                    some -> finish.apply(Weights.ofTrips(some, 1.0 / smooth))))
        .toList();
  }

  /** From a table of pairs, or from the polygons of {@code shapes}. */
  Neighbours neighbours(Node node, String... ownKeys) {
    Node section = node.asTable();
    if (section.has("shapes")) {
      section.allow(Stream.concat(Stream.of("shapes"), Stream.of(ownKeys)).toList());
    }
    Neighbours neighbours =
        section.has("shapes")
            ? Neighbours.of(
                ShapesReader.read(section.get("shapes"), regions, inputs), regions.size())
            : pairs(new TableSource(section, inputs, ownKeys));
    List<String> alone =
        IntStream.range(0, regions.size())
            .filter(region -> neighbours.around(region).length == 0)
            .mapToObj(regions::id)
            .toList();
    if (!alone.isEmpty()) {
      inputs.warn(
          node.place(), alone.size() + " regions have no neighbour: " + Spelling.list(alone) + ".");
    }
    return neighbours;
  }

  private Neighbours pairs(TableSource source) {
    Neighbours neighbours = new Neighbours(regions.size());
    RegionMatcher matcher = new RegionMatcher(regions, source.settings(), inputs);
    try (Table table = source.allowInline("region", "neighbour").open()) {
      int[] columns = {table.require("region"), table.require("neighbour")};
      while (table.next()) {
        int[] pair = Arrays.stream(columns).map(column -> matcher.match(table, column)).toArray();
        if (Math.min(pair[0], pair[1]) >= 0) {
          neighbours.join(pair[0], pair[1]);
        }
      }
    }
    matcher.finish();
    return neighbours;
  }
}
