package io.itinera.config.travel;

import io.itinera.config.document.Inputs;
import io.itinera.model.Model;
import io.itinera.model.people.Regions;
import io.itinera.model.travel.Movement;
import io.itinera.model.travel.TripMatrix;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** Warns of trips that the movement cannot take as they are. */
public final class MobilityReview {
  private MobilityReview() {}

  public static void review(Model model, Place place, Inputs inputs) {
    List<String> idle =
        IntStream.range(0, model.regions().size())
            .filter(
                region ->
                    model.regions().population(region) == 0
                        && IntStream.range(0, model.days())
                            .anyMatch(day -> model.mobility().on(day).total(region) > 0))
            .mapToObj(model.regions()::id)
            .toList();
    if (!idle.isEmpty() && !(model.mobility().movement() instanceof Movement.Relocate)) {
      inputs.warn(
          place,
          "the trips out of "
              + Spelling.list(idle)
              + " are left out, since nobody lives there to make them.");
    }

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
        double visits = model.travel(day).wanted(region);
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
