package io.itinera.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A scenario with every expression evaluated and checked. Replicates share one. */
public final class Model {
  private final Scenario scenario;
  private final State[] states;
  private final int[] infectionCounts;
  private final Seeding seeding;
  private final Quantity imports;
  private final List<ReportingLayer> reporting = new ArrayList<>();
  private final double away;
  private final @Nullable Visits visits;
  private final double perTrip;
  private final Quantity tripContacts;
  private final Set<String> namesUsed;

  Model(Scenario scenario, Evaluator evaluator) {
    this.scenario = scenario;
    states = new State[scenario.disease().states().size()];
    Arrays.setAll(states, state -> new State(state, scenario, evaluator));
    infectionCounts = scenario.measures().indexes(scenario.disease().infectionCounts());
    seeding = new Seeding(scenario, evaluator);
    imports = sumImports(scenario, evaluator);
    for (Reporting layer : scenario.reporting()) {
      reporting.add(new ReportingLayer(layer, scenario, evaluator));
    }
    Mobility mobility = scenario.mobility();
    if (mobility.movement() instanceof Movement.Visit visit) {
      away = evaluator.fixed(visit.away(), "share away", 0, 1);
      visits =
          mobility.visits(
              evaluator.fixed(visit.tripsPerVisit(), "number of trips per visit", 1e-6, 1e9));
    } else {
      away = 0;
      visits = null;
    }
    perTrip =
        mobility.movement() instanceof Movement.Trip trip
            ? evaluator.fixed(trip.perTrip(), "contact per trip", 0, 1000)
            : 0;
    Regions regions = scenario.regions();
    tripContacts =
        perTrip == 0
            ? Quantity.ZERO
            : mobility
                .departures()
                .combine(
                    Quantity.byRegion(regions.size(), regions::population),
                    (trips, people) -> perTrip * trips / people);
    namesUsed = evaluator.used();
  }

  private static Quantity sumImports(Scenario scenario, Evaluator evaluator) {
    Regions regions = scenario.regions();
    Quantity sum = Quantity.ZERO;
    for (Imports imports : scenario.imports()) {
      Quantity share =
          Quantity.byRegion(
              regions.size(),
              region ->
                  imports.region() == regions.size()
                      ? (double) regions.population(region) / regions.people()
                      : region == imports.region() ? 1 : 0);
      Quantity open =
          Quantity.byDay(
              scenario.timeline().days(),
              day -> day >= imports.firstDay() && day <= imports.lastDay() ? 1 : 0);
      sum = sum.plus(evaluator.within(imports.rate(), "rate", 0, 1e7).times(share).times(open));
    }
    return sum;
  }

  public Scenario scenario() {
    return scenario;
  }

  public Regions regions() {
    return scenario.regions();
  }

  public Measures measures() {
    return scenario.measures();
  }

  public Mobility mobility() {
    return scenario.mobility();
  }

  public int days() {
    return scenario.timeline().days();
  }

  public int states() {
    return states.length;
  }

  public State state(int state) {
    return states[state];
  }

  /** The state that infection leads to. */
  public int infected() {
    return scenario.disease().infected();
  }

  /** The counted flows that an infection adds to. Callers must not change the array. */
  public int[] infectionCounts() {
    return infectionCounts;
  }

  public Seeding seeding() {
    return seeding;
  }

  /** Infectious contacts per day from outside. */
  public Quantity imports() {
    return imports;
  }

  public List<ReportingLayer> reporting() {
    return Collections.unmodifiableList(reporting);
  }

  /** The share of a visitor's contacts that are made at the place visited. */
  public double away() {
    return away;
  }

  /** The visits, under {@link Movement.Visit} only. */
  public Visits visits() {
    return requireNonNull(visits);
  }

  public double perTrip() {
    return perTrip;
  }

  /** A resident's contacts on trips for each contact at home: perTrip T[i] / N[i]. */
  public Quantity tripContacts() {
    return tripContacts;
  }

  /** Whether people in a state relocate. */
  public boolean relocates(int state) {
    return mobility().movement() instanceof Movement.Relocate relocate
        && relocate.travellers().contains(state);
  }

  /** Whether a parameter, spline or covariate has any bearing on the model. */
  public boolean uses(String name) {
    return namesUsed.contains(name);
  }
}
