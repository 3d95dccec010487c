package io.itinera.engine.meanfield;

import io.itinera.engine.core.ForceOfInfection;
import io.itinera.model.Disease;
import io.itinera.model.Measures;
import io.itinera.model.Model;
import io.itinera.model.Movement;
import io.itinera.model.Quantity;
import io.itinera.model.Route;
import io.itinera.model.State;
import io.itinera.model.TripMatrix;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;

/**
 * The right-hand side. The state holds people by layer, region and compartment, and then each
 * region's measures, of which the flows accumulate. Under relocation each home has a layer, which
 * tells local infections from those of travel; otherwise there is one.
 */
final class Equations implements FirstOrderDifferentialEquations {
  private final Model model;
  private final Compartments compartments;
  private final ForceOfInfection force;
  private final boolean relocating;
  private final int regions;
  private final int layers;
  private final int width;
  private final int measures;
  private final State[] states;
  private final boolean[] relocates;
  private final double[] present;

  /** The start of the slot being integrated, within which all inputs are constant. */
  private double slot;

  Equations(Model model) {
    this.model = model;
    compartments = new Compartments(model);
    force = new ForceOfInfection(model);
    relocating = model.mobility().movement() instanceof Movement.Relocate;
    regions = model.regions().size();
    layers = relocating ? regions : 1;
    width = compartments.size();
    measures = model.measures().size();
    states = new State[width];
    relocates = new boolean[width];
    for (int c = 0; c < width; c++) {
      states[c] = model.state(compartments.stateOf(c));
      relocates[c] = model.relocates(compartments.stateOf(c));
    }
    present = new double[regions];
  }

  @Override
  public int getDimension() {
    return people() + regions * measures;
  }

  /** How many of the state's entries are people. */
  int people() {
    return layers * regions * width;
  }

  private int cell(int layer, int region) {
    return (layer * regions + region) * width;
  }

  void setSlot(double time) {
    slot = time;
  }

  /** The finest division of a day that any input has. */
  int slotsPerDay() {
    Stream<Quantity> inputs =
        Stream.of(
                Stream.of(model.imports()),
                Arrays.stream(states).map(State::transmission),
                compartments.flows().stream().map(flow -> flow.rate),
                compartments.entries(model.infected()).stream().map(Compartments.Entry::share))
            .flatMap(stream -> stream);
    return inputs.mapToInt(Quantity::slotsPerDay).reduce(1, Math::max);
  }

  double[] initialState() {
    double[] y = new double[getDimension()];
    for (int region = 0; region < regions; region++) {
      for (int state = 0; state < model.states(); state++) {
        for (Compartments.Entry entry : compartments.entries(state)) {
          y[cell(relocating ? region : 0, region) + entry.compartment()] =
              model.seeding().expected(region, state) * entry.share().at(0, region);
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
      day[i / width % regions * measures + compartments.stateOf(i % width)] += y[i];
    }
    // Rounding can leave an empty compartment just below 0.
    Arrays.setAll(day, i -> Math.max(0, day[i]));
    return day;
  }

  @Override
  public void computeDerivatives(double time, double[] y, double[] dy) {
    Arrays.fill(dy, 0);
    countContacts(y);
    force.update(slot);
    for (int layer = 0; layer < layers; layer++) {
      for (int region = 0; region < regions; region++) {
        infect(layer, region, y, dy);
        progress(cell(layer, region), region, y, dy);
        if (relocating) {
          relocate(layer, region, y, dy);
        }
      }
    }
  }

  private void countContacts(double[] y) {
    for (int region = 0; region < regions; region++) {
      double contacts = 0;
      double strangersContacts = 0;
      double mixing = 0;
      double everybody = 0;
      for (int c = 0; c < width; c++) {
        double people = 0;
        for (int layer = 0; layer < layers; layer++) {
          people += y[cell(layer, region) + c];
        }
        double beta = states[c].transmission().at(slot, region);
        contacts += beta * people;
        strangersContacts += relocating ? beta * (people - y[cell(region, region) + c]) : 0;
        mixing += states[c].isMixing() ? people : 0;
        everybody += people;
      }
      force.contacts[region] = contacts;
      force.strangersContacts[region] = strangersContacts;
      force.mixing[region] = mixing;
      present[region] = everybody;
    }
  }

  private void infect(int layer, int region, double[] y, double[] dy) {
    int cell = cell(layer, region);
    double susceptible = y[cell + Disease.SUSCEPTIBLE];
    double infections =
        susceptible * (force.local[region] + force.travel[region] + force.imported[region]);
    dy[cell + Disease.SUSCEPTIBLE] -= infections;
    for (Compartments.Entry entry : compartments.entries(model.infected())) {
      dy[cell + entry.compartment()] += infections * entry.share().at(slot, region);
    }
    int row = people() + region * measures;
    Measures names = model.measures();
    boolean atHome = !relocating || layer == region;
    dy[row + names.infections()] += infections;
    dy[row + names.infections(atHome ? Route.LOCAL : Route.TRAVEL)] +=
        susceptible * force.local[region];
    dy[row + names.infections(Route.TRAVEL)] += susceptible * force.travel[region];
    dy[row + names.infections(Route.IMPORTED)] += susceptible * force.imported[region];
    for (int count : model.infectionCounts()) {
      dy[row + count] += infections;
    }
  }

  private void progress(int cell, int region, double[] y, double[] dy) {
    for (Compartments.Flow flow : compartments.flows()) {
      double people = flow.rate.at(slot, region) * y[cell + flow.from];
      dy[cell + flow.from] -= people;
      dy[cell + flow.to] += people;
      for (int count : flow.counts) {
        dy[people() + region * measures + count] += people;
      }
    }
  }

  /** Rapti et al. (2023), eqs. 10 to 17. */
  private void relocate(int layer, int origin, double[] y, double[] dy) {
    TripMatrix trips = model.mobility().on((int) slot);
    int from = cell(layer, origin);
    // A floor on N keeps the equations from turning stiff when a region drains.
    double people = Math.max(present[origin], Math.max(1e-6, trips.total(origin) / 100));
    for (int entry = trips.start(origin); entry < trips.start(origin + 1); entry++) {
      double rate = trips.trips(origin, entry) / people;
      int to = cell(layer, trips.column(entry));
      for (int c = 0; c < width; c++) {
        if (relocates[c]) {
          dy[from + c] -= rate * y[from + c];
          dy[to + c] += rate * y[from + c];
        }
      }
    }
  }
}
