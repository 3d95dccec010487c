package io.itinera.config;

import io.itinera.model.Disease;
import io.itinera.model.Mobility;
import io.itinera.model.Model;
import io.itinera.model.Movement;
import io.itinera.model.Regions;
import io.itinera.model.Timeline;
import io.itinera.model.TripMatrix;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the {@code mobility} section. */
final class MobilityReader {
  private static final Map<String, String> MOVEMENT_OF_KEY =
      new TreeMap<>(
          Map.of(
              "away",
              "visit",
              "tripsPerVisit",
              "visit",
              "perTrip",
              "trip",
              "travellers",
              "relocate"));

  private MobilityReader() {}

  static Mobility read(
      Node node, Regions regions, Timeline timeline, Disease disease, Inputs inputs) {
    if (node.isEmpty()) {
      return Mobility.none(regions, timeline.days(), node.place());
    }
    TableSource source =
        new TableSource(
            node,
            inputs,
            "movement",
            "away",
            "tripsPerVisit",
            "perTrip",
            "travellers",
            "symmetrise");
    Movement movement = movement(source.settings(), disease, inputs);
    return new Mobility(
        regions,
        new TripsReader(source, regions, timeline, inputs, movement instanceof Movement.Trip)
            .read(),
        movement);
  }

  private static Movement movement(Node node, Disease disease, Inputs inputs) {
    String name =
        node.find("movement")
            .map(value -> value.choice("movement", "visit", "trip", "relocate"))
            .orElse("visit");
    MOVEMENT_OF_KEY.forEach(
        (key, owner) -> {
          if (node.has(key) && !owner.equals(name)) {
            inputs.warn(
                node.get(key).place(),
                "this has no effect: it belongs to movement '"
                    + owner
                    + "', and the movement is '"
                    + name
                    + "'.");
            if (!key.equals("travellers")) {
              inputs.expression(node.get(key));
            }
          }
        });
    return switch (name) {
      case "visit" ->
          new Movement.Visit(
              inputs.expression(node, "away", 1.0 / 3),
              inputs.expression(node, "tripsPerVisit", 1));
      case "trip" -> new Movement.Trip(inputs.expression(node.get("perTrip")));
      default ->
          new Movement.Relocate(
              node.find("travellers")
                  .map(list -> DiseaseReader.states(list, disease.states()))
                  .orElseGet(
                      () ->
                          IntStream.range(0, disease.states().size())
                              .filter(state -> !disease.dead().contains(state))
                              .boxed()
                              .collect(Collectors.toUnmodifiableSet())));
    };
  }

  /** Warns of trips that the movement cannot take as they are. */
  static void review(Model model, Place place, Inputs inputs) {
    if (model.mobility().movement() instanceof Movement.Visit) {
      reviewVisits(model, place, inputs);
    } else if (model.mobility().movement() instanceof Movement.Relocate) {
      reviewBalance(model, place, inputs);
    }
  }

  private static void reviewVisits(Model model, Place place, Inputs inputs) {
    int scaled = 0;
    int worst = 0;
    double most = 1;
    for (int day = 0; day < model.days(); day++) {
      for (int region = 0; region < model.regions().size(); region++) {
        double visits = model.visits().wanted(day, region);
        scaled += visits > 1 + 1e-9 ? 1 : 0;
        if (visits > most) {
          most = visits;
          worst = region;
        }
      }
    }
    if (scaled > 0) {
      inputs.warn(
          place,
          "there are more visits than residents on "
              + Numbers.readable(scaled)
              + " of "
              + Numbers.readable((double) model.days() * model.regions().size())
              + " region-days (up to "
              + Numbers.readable(most)
              + " a head, in '"
              + model.regions().id(worst)
              + "'); those rows are scaled to one visit a head. If the table counts trips and not"
              + " people, raise tripsPerVisit or use movement: trip.");
    }
  }

  private static void reviewBalance(Model model, Place place, Inputs inputs) {
    Regions regions = model.regions();
    double[] gained = new double[regions.size()];
    for (int day = 0; day < model.days(); day++) {
      TripMatrix trips = model.mobility().on(day);
      for (int origin = 0; origin < regions.size(); origin++) {
        gained[origin] -= trips.total(origin);
        for (int entry = trips.start(origin); entry < trips.start(origin + 1); entry++) {
          gained[trips.column(entry)] += trips.trips(origin, entry);
        }
      }
      for (int region = 0; region < regions.size(); region++) {
        if (gained[region] < -regions.population(region) / 2.0) {
          inputs.warn(
              place,
              "the flows drain region '"
                  + regions.id(region)
                  + "' of half its people by "
                  + model.scenario().timeline().date(day)
                  + ". If travellers return, use symmetrise: true or movement: visit.");
          return;
        }
      }
    }
  }
}
