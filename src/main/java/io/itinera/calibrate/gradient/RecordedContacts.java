package io.itinera.calibrate.gradient;

import static io.itinera.calibrate.gradient.Recorder.ONE;
import static io.itinera.calibrate.gradient.Recorder.ZERO;

import io.itinera.engine.core.ForceOfInfection;
import io.itinera.engine.day.Conditions;
import io.itinera.model.Model;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Scaling;
import io.itinera.model.people.Strata;
import io.itinera.model.travel.Movement;
import io.itinera.model.travel.TripMatrix;
import java.util.function.BiConsumer;

/** Records the hazards of {@link ForceOfInfection}, from one day's travel and rules. */
final class RecordedContacts {
  /** By stratum, before susceptibility. */
  record Hazards(int[] local, int[] travel) {}

  private final Recorder tape;
  private final RecordedValues values;
  private final Model model;
  private final Strata strata;
  private final Conditions today;
  private final int away;
  private final int perTrip;

  RecordedContacts(Recorder tape, RecordedValues values, Model model, Conditions today) {
    this.tape = tape;
    this.values = values;
    this.model = model;
    this.today = today;
    strata = model.strata();
    Movement movement = model.mobility().movement();
    away = movement instanceof Movement.Visit visit ? values.fixed(visit.away()) : ZERO;
    perTrip = movement instanceof Movement.Trip trip ? values.fixed(trip.perTrip()) : ZERO;
  }

  /** Given each stratum's contacts, and its people who can be met. */
  Hazards hazards(int[] contacts, int[] mixing) {
    int[] others = visiting(contacts);
    int[] visitors = visiting(mixing);
    for (int s = 0; s < strata.size() && perTrip != ZERO; s++) {
      int home = strata.region(s);
      TripMatrix trips = today.travel(strata.age(s)).trips();
      int each =
          tape.times(
              contacts[s],
              tape.scaled(1.0 / Math.max(1, model.regions().population(home)), perTrip));
      for (int entry = trips.start(home); entry < trips.start(home + 1); entry++) {
        int to = strata.of(trips.column(entry), strata.age(s));
        others[to] = tape.plusProduct(others[to], each, tape.constant(trips.trips(home, entry)));
      }
    }
    int[] local = new int[strata.size()];
    int[] travel = new int[strata.size()];
    for (int s = 0; s < strata.size(); s++) {
      int place = strata.region(s);
      int age = strata.age(s);
      int fromOwn = ZERO;
      int fromOthers = ZERO;
      for (int source = 0; source < strata.ages().size(); source++) {
        int from = strata.of(place, source);
        int weight =
            tape.scaled(strata.ages().weight(source, age), scale(false, place, source, age));
        fromOwn = tape.plusProduct(fromOwn, weight, tape.times(stay(from), contacts[from]));
        fromOthers = tape.plusProduct(fromOthers, weight, others[from]);
      }
      int present = tape.plusProduct(visitors[s], stay(s), mixing[s]);
      local[s] = tape.times(stay(s), perHead(fromOwn, present));
      travel[s] = tape.plusProduct(travel[s], stay(s), perHead(fromOthers, present));
      int there = tape.times(away, perHead(tape.plus(fromOwn, fromOthers), present));
      forVisitors(s, (share, home) -> travel[home] = tape.plusProduct(travel[home], there, share));
    }
    return new Hazards(local, travel);
  }

  /** How much of what each stratum has at home its visitors bring to each place. */
  private int[] visiting(int[] amounts) {
    int[] brought = new int[strata.size()];
    for (int s = 0; s < brought.length; s++) {
      int place = s;
      forVisitors(
          place,
          (share, home) -> brought[place] = tape.plusProduct(brought[place], share, amounts[home]));
      brought[place] = tape.times(away, brought[place]);
    }
    return brought;
  }

  /** Gives each stratum that visits a place, after the share of its people who do. */
  private void forVisitors(int stratum, BiConsumer<Integer, Integer> action) {
    TripMatrix visitors = today.travel(strata.age(stratum)).visitors();
    int place = strata.region(stratum);
    for (int entry = visitors.start(place); entry < visitors.start(place + 1); entry++) {
      int home = visitors.column(entry);
      action.accept(
          tape.constant(
              visitors.trips(place, entry) / Math.max(1, model.regions().population(home))),
          strata.of(home, strata.age(stratum)));
    }
  }

  private int stay(int stratum) {
    return tape.plusProduct(
        ONE,
        away,
        tape.constant(-today.travel(strata.age(stratum)).leaving(strata.region(stratum))));
  }

  /** The rules' multiple of the imports, or of the contacts between two ages. */
  int scale(boolean ofImports, int place, int oneAge, int otherAge) {
    int scale = ONE;
    for (int index = 0; index < model.rules().size(); index++) {
      Rule rule = model.rules().get(index);
      if (model.scenario().interventions().get(index).effect() instanceof Scaling scaling
          && scaling.ofImports() == ofImports
          && rule.isOpen(today.day())
          && (rule.covers(strata, strata.of(place, oneAge))
              || rule.covers(strata, strata.of(place, otherAge)))) {
        scale =
            tape.times(scale, values.at(scaling.scale(), today.day(), strata.of(place, oneAge)));
      }
    }
    return scale;
  }

  int perHead(int contacts, int people) {
    return tape.over(contacts, tape.atLeast(1e-3, people));
  }
}
