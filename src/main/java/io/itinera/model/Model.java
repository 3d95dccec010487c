package io.itinera.model;

import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Reporting;
import io.itinera.model.disease.ReportingLayer;
import io.itinera.model.disease.Seeding;
import io.itinera.model.disease.State;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Noise;
import io.itinera.model.expression.Quantity;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.model.travel.Mobility;
import io.itinera.model.travel.Movement;
import io.itinera.model.travel.Travel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A scenario with every expression evaluated and checked. Replicates share one. */
public final class Model {
  private final Scenario scenario;
  private final Map<String, Quantity> parameters;
  private final Evaluator whole;
  private final Rates rates;
  private final Set<Expression> unevenTotals;
  private final boolean awaitsNoise;
  private final Strata strata;

  private final double infectiousnessShape;

  private final List<ReportingLayer> reporting = new ArrayList<>();
  private final Mobility mobility;
  private final List<Travel> travel;
  private final double away;
  private final double perTrip;
  private final boolean[] relocating;
  private final Set<String> namesUsed;

  /** Without {@code drawn}, the noise is at its mean until a replicate draws its own. */
  Model(Scenario scenario, Map<String, Quantity> parameters, @Nullable Noise drawn) {
    this.parameters = parameters;
    awaitsNoise = drawn == null && scenario.hasNoise();
    Noise noise = Objects.requireNonNullElse(drawn, Noise.NONE);
    this.scenario = scenario;
    strata = scenario.strata();
    whole = new Evaluator(scenario, parameters, noise);
    Evaluator evaluator =
        scenario.dependence().isNone() ? whole : whole.window(0, RunState.INITIAL);
    rates = new Rates(scenario, 0, evaluator);
    Disease disease = scenario.disease();
    Expression shape = disease.infectiousnessShape();
    infectiousnessShape =
        shape == null ? Double.POSITIVE_INFINITY : evaluator.fixed(shape, "shape", 0.001, 1e6);

    for (Reporting layer : scenario.reporting()) {
      reporting.add(new ReportingLayer(layer, scenario.measures(), scenario.timeline(), evaluator));
    }

    Mobility replayed = scenario.mobility();
    for (Rule rule : rates.rules()) {
      replayed =
          rule.effect() instanceof Effect.Replay replay ? replay.applyTo(replayed, rule) : replayed;
    }
    mobility = replayed;
    away =
        mobility.movement() instanceof Movement.Visit visit
            ? evaluator.fixed(visit.away(), "share away", 0, 1)
            : 0;
    travel =
        mobility.travel(
            mobility.movement() instanceof Movement.Visit visit
                ? evaluator.fixed(visit.tripsPerVisit(), "number of trips per visit", 1e-6, 1e9)
                : 0);
    perTrip =
        mobility.movement() instanceof Movement.Trip trip
            ? evaluator.fixed(trip.perTrip(), "contact per trip", 0, 1000)
            : 0;
    disease
        .capacity()
        .values()
        .forEach(places -> evaluator.forAllAges(places, "capacity", 0, 1e12));
    relocating = new boolean[disease.states().size()];
    if (mobility.movement() instanceof Movement.Relocate relocate) {
      relocate.travellers().forEach(state -> relocating[state] = true);
    }
    namesUsed = new HashSet<>(evaluator.used());
    namesUsed.addAll(whole.used());
    unevenTotals = new LinkedHashSet<>(whole.unevenTotals());
    unevenTotals.addAll(evaluator.unevenTotals());
    whole.seal();
  }

  /**
   * The rates of the whole run. If they depend on the run, these are the first days', with each
   * drift at its level.
   */
  public Rates rates() {
    return rates;
  }

  /** The rates from a day on, for a run in some state. */
  public Rates rates(int day, RunState run) {
    return scenario.dependence().isNone()
        ? rates
        : new Rates(scenario, day, whole.window(day, run));
  }

  /**
   * The initial counts and imports that are shared by population though they differ by region or
   * age.
   */
  public Set<Expression> unevenTotals() {
    return unevenTotals;
  }

  /** Whether each replicate has yet to draw its noise. */
  public boolean awaitsNoise() {
    return awaitsNoise;
  }

  public Model with(Noise noise) {
    return new Model(scenario, parameters, noise);
  }

  public Scenario scenario() {
    return scenario;
  }

  public Regions regions() {
    return strata.regions();
  }

  public Strata strata() {
    return strata;
  }

  public Measures measures() {
    return scenario.measures();
  }

  /** With freezes and replays, and without the rules that scale trips. */
  public Mobility mobility() {
    return mobility;
  }

  /** A day of {@link #mobility}. */
  public Travel travel(int day) {
    return travel.get(day);
  }

  public List<Rule> rules() {
    return rates.rules();
  }

  public int days() {
    return scenario.timeline().days();
  }

  public int states() {
    return measures().states();
  }

  /** As {@link #rates()} has it. A run takes the numbers from its own rates. */
  public State state(int state) {
    return rates.state(state);
  }

  public Disease disease() {
    return scenario.disease();
  }

  /** The gamma shape of a person's infectiousness, whose mean is 1; infinite if all are alike. */
  public double infectiousnessShape() {
    return infectiousnessShape;
  }

  public Seeding seeding() {
    return rates.seeding();
  }

  public List<ReportingLayer> reporting() {
    return Collections.unmodifiableList(reporting);
  }

  /** The share of a visitor's contacts that are made at the place visited. */
  public double away() {
    return away;
  }

  public double perTrip() {
    return perTrip;
  }

  /** Whether people in a state relocate. */
  public boolean relocates(int state) {
    return relocating[state];
  }

  /**
   * By stratum, its region's places for the people of a state or a sum; empty if they depend on the
   * run.
   */
  public Optional<Quantity> capacity(String measure) {
    return Optional.ofNullable(disease().capacity().get(measure))
        .filter(places -> Collections.disjoint(places.names(), scenario.dependence().names()))
        .map(places -> whole.forAllAges(places, "capacity", 0, 1e12));
  }

  /** Whether a parameter, spline or covariate has any bearing on the model. */
  public boolean uses(String name) {
    return namesUsed.contains(name);
  }
}
