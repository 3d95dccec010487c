package io.itinera.engine.meanfield;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.core.ForceOfInfection;
import io.itinera.engine.core.Snapshot;
import io.itinera.engine.day.Conditions;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Route;
import io.itinera.model.disease.State;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import io.itinera.model.travel.Movement;
import io.itinera.model.travel.TripMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.jspecify.annotations.Nullable;

/**
 * The right-hand side. The state holds people by layer, stratum and compartment, and then each
 * stratum's measures, of which the flows accumulate. Under relocation each home has a layer, which
 * tells local infections from those of travel; otherwise there is one.
 */
final class Equations implements FirstOrderDifferentialEquations {
  private final Model model;
  private final Strata strata;
  private Compartments compartments;
  private Rates rates;
  private final ForceOfInfection[] forces;

  /** The compartments of the states that can be infected. */
  private final int[] exposed;

  private final boolean relocating;
  private final int layers;
  private final int width;
  private final int measures;
  private final State[] states;
  private final int[] stateOf;
  private final boolean[] relocates;
  private final double[] present;

  /** The start of the slot being integrated, within which all inputs are constant. */
  private double slot;

  private @Nullable Conditions today;

  Equations(Model model, Rates first) {
    rates = first;
    this.model = model;
    strata = model.strata();
    compartments = new Compartments(model.states(), first);
    forces = new ForceOfInfection[first.infections().size()];
    Arrays.setAll(forces, infection -> new ForceOfInfection(model, infection));
    relocating = model.mobility().movement() instanceof Movement.Relocate;
    layers = relocating ? model.regions().size() : 1;
    width = compartments.size();
    measures = model.measures().size();
    states = new State[width];
    relocates = new boolean[width];
    stateOf = IntStream.range(0, width).map(compartments::stateOf).toArray();
    for (int c = 0; c < width; c++) {
      states[c] = first.state(compartments.stateOf(c));
      relocates[c] = model.relocates(compartments.stateOf(c));
    }
    present = new double[model.regions().size()];
    BitSet infectable = model.disease().infectable();
    exposed =
        IntStream.range(0, width).filter(c -> infectable.get(compartments.stateOf(c))).toArray();
  }

  @Override
  public int getDimension() {
    return people() + strata.size() * measures;
  }

  /** How many of the state's entries are people. */
  private int people() {
    return layers * strata.size() * width;
  }

  private int cell(int layer, int stratum) {
    return (layer * strata.size() + stratum) * width;
  }

  /** The layer of the people who are at home in a stratum. */
  private int homeLayer(int stratum) {
    return relocating ? strata.region(stratum) : 0;
  }

  /** Takes up a day's rates, and returns whether they are new. */
  boolean adopt(Rates latest) {
    if (latest.equals(rates)) {
      return false;
    }
    rates = latest;
    compartments = new Compartments(model.states(), latest);
    Arrays.setAll(states, c -> latest.state(compartments.stateOf(c)));
    return true;
  }

  /** A region's people, layer after layer. */
  double[] save(double[] y, int region) {
    int length = strata.ages().size() * width;
    double[] saved = new double[layers * length];
    for (int layer = 0; layer < layers; layer++) {
      System.arraycopy(y, cell(layer, strata.of(region, 0)), saved, layer * length, length);
    }
    return saved;
  }

  double[] restore(Snapshot snapshot) {
    double[] y = new double[getDimension()];
    int length = strata.ages().size() * width;
    for (int region = 0; region < present.length; region++) {
      for (int layer = 0; layer < layers; layer++) {
        System.arraycopy(
            snapshot.regions().get(region).compartments(),
            layer * length,
            y,
            cell(layer, strata.of(region, 0)),
            length);
      }
    }
    return y;
  }

  void setSlot(double time, Conditions conditions) {
    slot = time;
    today = conditions;
  }

  /** The finest division of a day that any input has. */
  int slotsPerDay() {
    Stream<Quantity> inputs =
        Stream.of(
                rates.infections().stream().map(one -> rates.imports(one.index())),
                rates.infections().stream().flatMap(one -> one.chances().stream()),
                Arrays.stream(states).map(State::transmission),
                compartments.flows().stream().map(flow -> flow.rate),
                model.disease().infections().stream()
                    .flatMap(one -> one.sources().values().stream())
                    .flatMap(source -> compartments.entries(source.to()).stream())
                    .map(Compartments.Entry::share))
            .flatMap(stream -> stream);
    return inputs.mapToInt(Quantity::slotsPerDay).reduce(1, Math::max);
  }

  double[] initialState() {
    double[] y = new double[getDimension()];
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      for (int state = 0; state < model.states(); state++) {
        for (Compartments.Entry entry : compartments.entries(state)) {
          y[cell(homeLayer(stratum), stratum) + entry.compartment()] =
              rates.seeding().expected(stratum, state) * entry.share().at(0, stratum);
        }
      }
    }
    return y;
  }

  /** Returns the day's measures, and starts the flows again from 0. */
  double[] closeDay(double[] y) {
    double[] day = Arrays.copyOfRange(y, people(), y.length);
    Arrays.fill(y, people(), y.length, 0);
    for (int i = 0; i < people(); i++) {
      day[i / width % strata.size() * measures + compartments.stateOf(i % width)] += y[i];
    }
    // Rounding can leave an empty compartment just below 0.
    Arrays.setAll(day, i -> Math.max(0, day[i]));
    return day;
  }

  @Override
  public void computeDerivatives(double time, double[] y, double[] dy) {
    Conditions conditions = requireNonNull(today);
    Arrays.fill(dy, 0);
    for (InfectionRates infection : rates.infections()) {
      countContacts(infection, y);
      forces[infection.index()].update(slot, conditions);
    }
    for (int layer = 0; layer < layers; layer++) {
      for (int stratum = 0; stratum < strata.size(); stratum++) {
        for (int infection = 0; infection < forces.length; infection++) {
          for (int from : exposed) {
            infect(infection, from, layer, stratum, y, dy);
          }
        }
        progress(cell(layer, stratum), stratum, y, dy);
        if (relocating) {
          relocate(layer, stratum, conditions.travel(strata.age(stratum)).trips(), y, dy);
        }
      }
    }
  }

  private void countContacts(InfectionRates infection, double[] y) {
    ForceOfInfection force = forces[infection.index()];
    Arrays.fill(present, 0);
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      double contacts = 0;
      double strangersContacts = 0;
      double mixing = 0;
      double everybody = 0;
      int home = cell(homeLayer(stratum), stratum);
      for (int c = 0; c < width; c++) {
        double people = 0;
        for (int layer = 0; layer < layers; layer++) {
          people += y[cell(layer, stratum) + c];
        }
        double beta = infection.transmission(stateOf[c]).at(slot, stratum);
        contacts += beta * people;
        strangersContacts += beta * (people - y[home + c]);
        mixing += states[c].isMixing() ? people : 0;
        everybody += people;
      }
      force.contacts[stratum] = contacts;
      force.strangersContacts[stratum] = strangersContacts;
      force.mixing[stratum] = mixing;
      present[strata.region(stratum)] += everybody;
    }
  }

  /** The flow of one infection out of one compartment. */
  private void infect(int index, int from, int layer, int stratum, double[] y, double[] dy) {
    InfectionRates infection = rates.infections().get(index);
    int target = infection.target(stateOf[from]);
    if (target < 0) {
      return;
    }
    ForceOfInfection force = forces[index];
    int cell = cell(layer, stratum);
    double susceptible = y[cell + from] * infection.chance(stateOf[from]).at(slot, stratum);
    double infections =
        susceptible * (force.local[stratum] + force.travel[stratum] + force.imported[stratum]);
    dy[cell + from] -= infections;
    for (Compartments.Entry entry : compartments.entries(target)) {
      dy[cell + entry.compartment()] += infections * entry.share().at(slot, stratum);
    }
    int row = people() + stratum * measures;
    Measures names = model.measures();
    dy[row + names.infections()] += infections;
    dy[row + names.infections(layer == homeLayer(stratum) ? Route.LOCAL : Route.TRAVEL)] +=
        susceptible * force.local[stratum];
    dy[row + names.infections(Route.TRAVEL)] += susceptible * force.travel[stratum];
    dy[row + names.infections(Route.IMPORTED)] += susceptible * force.imported[stratum];
    for (int count : infection.counts()) {
      dy[row + count] += infections;
    }
  }

  private void progress(int cell, int stratum, double[] y, double[] dy) {
    for (Compartments.Flow flow : compartments.flows()) {
      double people = flow.rate.at(slot, stratum) * y[cell + flow.from];
      dy[cell + flow.from] -= people;
      dy[cell + flow.to] += people;
      for (int count : flow.counts) {
        dy[people() + stratum * measures + count] += people;
      }
    }
  }

  /** Rapti et al. (2023), eqs. 10 to 17. */
  private void relocate(int layer, int stratum, TripMatrix trips, double[] y, double[] dy) {
    int origin = strata.region(stratum);
    int age = strata.age(stratum);
    int from = cell(layer, stratum);
    // A floor on N keeps the equations from turning stiff when a region drains.
    double people = Math.max(present[origin], Math.max(1e-6, trips.total(origin) / 100));
    for (int entry = trips.start(origin); entry < trips.start(origin + 1); entry++) {
      double rate = trips.trips(origin, entry) / people;
      int to = cell(layer, strata.of(trips.column(entry), age));
      for (int c = 0; c < width; c++) {
        if (relocates[c]) {
          dy[from + c] -= rate * y[from + c];
          dy[to + c] += rate * y[from + c];
        }
      }
    }
  }
}
