package io.itinera.calibrate.gradient;

import static io.itinera.calibrate.gradient.Recorder.ONE;
import static io.itinera.calibrate.gradient.Recorder.ZERO;

import io.itinera.engine.day.Conditions;
import io.itinera.model.Model;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Duration;
import io.itinera.model.disease.Imports;
import io.itinera.model.disease.Infection;
import io.itinera.model.disease.Initial;
import io.itinera.model.disease.Route;
import io.itinera.model.disease.State;
import io.itinera.model.disease.Transition;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.model.people.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Records the mean-field engine's days. Its solver adapts its steps, which a tape cannot, so this
 * takes equal steps of the classical Runge-Kutta method. A state has a row for each stratum, of the
 * measures and then the compartments.
 */
final class RecordedEquations {
  /** The compartments of a state or, if that is timed, of one of its ways out. */
  private record Stages(int state, int first, int count, List<Transition> ways) {}

  private final Recorder tape;
  private final RecordedValues values;
  private final Model model;
  private final Disease disease;
  private final Strata strata;
  private final int measures;
  private final List<Stages> chains = new ArrayList<>();
  private final int slots;
  private final int steps;
  private int[][] people;

  RecordedEquations(Recorder tape, RecordedValues values, Model model, int stepsPerDay) {
    this.tape = tape;
    this.values = values;
    this.model = model;
    disease = model.disease();
    strata = model.strata();
    measures = model.measures().size();
    slots =
        model.scenario().definitions().covariates().values().stream()
            .mapToInt(Quantity::slotsPerDay)
            .reduce(1, Math::max);
    steps = Math.max(1, stepsPerDay / slots);
    int width = measures;
    for (int index = 0; index < model.states(); index++) {
      State state = model.state(index);
      List<Transition> ways = waysOut(index);
      for (int way = 0; way < (state.isTimed() ? ways.size() : 1); way++) {
        int count = state.isTimed() ? (int) Math.rint(state.exit(way).stay().shape(0, 0)) : 1;
        chains.add(
            new Stages(index, width, count, state.isTimed() ? List.of(ways.get(way)) : ways));
        width += count;
      }
    }
    people = new int[strata.size()][width];
    seed();
  }

  private List<Transition> waysOut(int state) {
    return disease.transitions().stream().filter(way -> way.from() == state).toList();
  }

  private void seed() {
    for (int s = 0; s < strata.size(); s++) {
      enter(people[s], Disease.SUSCEPTIBLE, tape.constant(strata.population(s)), 0, s);
    }
    for (Initial row : model.scenario().initial()) {
      int[] counts = new int[strata.size()];
      values.share(
          row.count(),
          0,
          s ->
              isIn(row.region(), s)
                  && (row.age() == strata.ages().size() || row.age() == strata.age(s)),
          counts);
      for (int s = 0; s < strata.size(); s++) {
        enter(people[s], Disease.SUSCEPTIBLE, tape.scaled(-1, counts[s]), 0, s);
        enter(people[s], row.state(), counts[s], 0, s);
      }
    }
  }

  private boolean isIn(int region, int stratum) {
    return region == model.regions().size() || region == strata.region(stratum);
  }

  /** Returns the day's true counts, by stratum and measure. */
  int[][] nextDay(Conditions today) {
    RecordedContacts contacts = new RecordedContacts(tape, values, model, today);
    if (model.scenario().dailyEuler()) {
      people = addRates(people, people, today.day(), contacts);
    }
    for (int step = 0; step < slots * steps && !model.scenario().dailyEuler(); step++) {
      int slot = step / steps;
      takeStep(today.day() + (double) slot / slots, 1.0 / (slots * steps), contacts);
    }
    int[][] counts = new int[strata.size()][];
    for (int s = 0; s < counts.length; s++) {
      int[] row = people[s];
      for (Stages chain : chains) {
        row[chain.state()] = tape.plus(row[chain.state()], sum(row, chain));
      }
      for (int measure = model.states(); measure < measures; measure++) {
        row[measure] =
            model
                .measures()
                .members(measure)
                .map(state -> row[state])
                .reduce(row[measure], tape::plus);
      }
      counts[s] = Arrays.copyOf(row, measures);
      Arrays.fill(row, 0, measures, ZERO);
    }
    return counts;
  }

  private void takeStep(double time, double length, RecordedContacts contacts) {
    int[][] none = new int[people.length][people[0].length];
    int[][] k1 = addRates(none, people, time, contacts);
    int[][] k2 = addRates(none, moved(people, length / 2, k1), time, contacts);
    int[][] k3 = addRates(none, moved(people, length / 2, k2), time, contacts);
    int[][] outer = addRates(k1, moved(people, length, k3), time, contacts);
    people = moved(moved(people, length / 6, outer), length / 3, moved(k2, 1, k3));
  }

  private int[][] moved(int[][] from, double length, int[][] rates) {
    int factor = tape.constant(length);
    int[][] to = new int[from.length][from[0].length];
    for (int s = 0; s < to.length; s++) {
      for (int i = 0; i < to[s].length; i++) {
        to[s][i] = tape.plusProduct(from[s][i], rates[s][i], factor);
      }
    }
    return to;
  }

  /** Some numbers, plus the rates of change of the state y. */
  private int[][] addRates(int[][] base, int[][] y, double time, RecordedContacts contacts) {
    int[][] dy = Arrays.stream(base).map(int[]::clone).toArray(int[][]::new);
    for (int index = 0; index < disease.infections().size(); index++) {
      infect(index, y, dy, time, contacts);
    }
    for (int s = 0; s < y.length; s++) {
      for (Stages chain : chains) {
        for (Transition way : chain.ways()) {
          Duration stay = way.duration();
          int rate =
              stay == null
                  ? weight(way, time, s)
                  : tape.over(tape.constant(chain.count()), values.fixed(stay.mean()));
          int last = chain.first() + chain.count() - 1;
          for (int c = chain.first(); c < last; c++) {
            dy[s][c + 1] = tape.plus(dy[s][c + 1], leave(y[s], dy[s], c, rate, List.of()));
          }
          enter(dy[s], way.to(), leave(y[s], dy[s], last, rate, way.counts()), time, s);
        }
      }
    }
    return dy;
  }

  private void infect(int index, int[][] y, int[][] dy, double time, RecordedContacts today) {
    Infection infection = disease.infections().get(index);
    int[] contacts = new int[y.length];
    int[] mixing = new int[y.length];
    for (int s = 0; s < y.length; s++) {
      for (Stages chain : chains) {
        Expression rate = infection.transmission().get(chain.state());
        int size = sum(y[s], chain);
        contacts[s] =
            tape.plusProduct(contacts[s], rate == null ? ZERO : values.at(rate, time, s), size);
        mixing[s] = tape.plus(mixing[s], disease.mixing().contains(chain.state()) ? size : ZERO);
      }
    }
    RecordedContacts.Hazards hazards = today.hazards(contacts, mixing);
    int[] imports = imports(index, time);
    for (int s = 0; s < y.length; s++) {
      int imported =
          tape.times(imports[s], today.scale(true, strata.region(s), strata.age(s), strata.age(s)));
      int[] byRoute = {hazards.local()[s], hazards.travel()[s], today.perHead(imported, mixing[s])};
      int hazard = Arrays.stream(byRoute).reduce(ZERO, tape::plus);
      for (Stages chain : chains) {
        Infection.Source source = infection.sources().get(chain.state());
        if (source == null) {
          continue;
        }
        int chance =
            tape.times(
                values.at(source.chance(), time, s),
                values.at(infection.susceptibility(), time, s));
        for (int c = chain.first(); c < chain.first() + chain.count(); c++) {
          int flow = leave(y[s], dy[s], c, tape.times(chance, hazard), infection.counts());
          enter(dy[s], source.to(), flow, time, s);
          int all = model.measures().infections();
          dy[s][all] = tape.plus(dy[s][all], flow);
          for (Route route : Route.values()) {
            int count = model.measures().infections(route);
            dy[s][count] =
                tape.plusProduct(dy[s][count], tape.times(chance, y[s][c]), byRoute[route.index()]);
          }
        }
      }
    }
  }

  private int[] imports(int infection, double time) {
    int[] sums = new int[strata.size()];
    for (Imports row : model.scenario().imports()) {
      if (row.infection() == infection && time >= row.firstDay() && (int) time <= row.lastDay()) {
        values.share(row.rate(), time, s -> isIn(row.region(), s), sums);
      }
    }
    for (Rule rule : model.rules()) {
      if (rule.effect() instanceof Effect.ExtraImports extra
          && extra.infection() == infection
          && rule.isOpen((int) time)) {
        values.share(extra.rate(), time, s -> rule.covers(strata, s), sums);
      }
    }
    return sums;
  }

  private int sum(int[] row, Stages chain) {
    return Arrays.stream(row, chain.first(), chain.first() + chain.count())
        .reduce(ZERO, tape::plus);
  }

  /** Takes a flow out of a compartment, counts it, and returns it. */
  private int leave(int[] y, int[] dy, int compartment, int rate, List<String> counts) {
    int flow = tape.times(rate, y[compartment]);
    dy[compartment] = tape.minus(dy[compartment], flow);
    for (int count : model.measures().indexes(counts)) {
      dy[count] = tape.plus(dy[count], flow);
    }
    return flow;
  }

  private void enter(int[] row, int state, int flow, double time, int stratum) {
    for (Stages chain : chains) {
      if (chain.state() == state) {
        int share = model.state(state).isTimed() ? weight(chain.ways().get(0), time, stratum) : ONE;
        row[chain.first()] = tape.plusProduct(row[chain.first()], flow, share);
      }
    }
  }

  /** A way's rate or probability, which may be what the other ways leave over. */
  private int weight(Transition way, double time, int stratum) {
    Expression weight = way.weight();
    return weight != null
        ? values.at(weight, time, stratum)
        : waysOut(way.from()).stream()
            .filter(other -> other.weight() != null)
            .mapToInt(other -> weight(other, time, stratum))
            .reduce(ONE, tape::minus);
  }
}
