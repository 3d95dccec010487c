package io.itinera.model;

import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Imports;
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
import io.itinera.model.intervention.ThinningBounds;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.model.travel.Mobility;
import io.itinera.model.travel.Movement;
import io.itinera.model.travel.Travel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A scenario with every expression evaluated and checked. Replicates share one. */
public final class Model {
  private final Scenario scenario;
  private final Map<String, Double> parameters;
  private final boolean awaitsNoise;
  private final Strata strata;
  private final List<Rule> rules = new ArrayList<>();
  private final ThinningBounds bounds;
  private final State[] states;
  private final Quantity susceptibility;
  private final double infectiousnessShape;
  private final int[] infectionCounts;
  private final Seeding seeding;
  private final Quantity imports;
  private final List<ReportingLayer> reporting = new ArrayList<>();
  private final Mobility mobility;
  private final List<Travel> travel;
  private final double away;
  private final double perTrip;
  private final Set<String> namesUsed;

  /** Without {@code drawn}, the noise is at its mean until a replicate draws its own. */
  Model(Scenario scenario, Map<String, Double> parameters, @Nullable Noise drawn) {
    this.parameters = parameters;
    awaitsNoise = drawn == null && scenario.hasNoise();
    Noise noise = Objects.requireNonNullElse(drawn, Noise.NONE);
    this.scenario = scenario;
    strata = scenario.strata();
    // An intervention's own numbers come from the parameters as they are without any.
    Evaluator plain = new Evaluator(scenario, parameters, List.of(), noise);
    scenario.interventions().forEach(intervention -> rules.add(intervention.evaluate(plain)));
    bounds = ThinningBounds.of(rules, scenario.timeline().days());
    Evaluator evaluator = new Evaluator(scenario, parameters, rules, noise);

    Disease disease = scenario.disease();
    states = new State[disease.states().size()];
    Arrays.setAll(states, state -> new State(state, disease, scenario.measures(), evaluator));
    susceptibility = evaluator.within(disease.susceptibility(), "susceptibility", 0, 1);
    Expression shape = disease.infectiousnessShape();
    infectiousnessShape =
        shape == null ? Double.POSITIVE_INFINITY : evaluator.fixed(shape, "shape", 0.001, 1e6);
    infectionCounts = scenario.measures().indexes(disease.infectionCounts());
    seeding = new Seeding(strata, states.length, scenario.initial(), evaluator);
    imports = sumImports(scenario, rules, evaluator);
    for (Reporting layer : scenario.reporting()) {
      reporting.add(new ReportingLayer(layer, scenario.measures(), scenario.timeline(), evaluator));
    }

    Mobility replayed = scenario.mobility();
    for (Rule rule : rules) {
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
    namesUsed = evaluator.used();
    namesUsed.addAll(plain.used());
  }

  private static Quantity sumImports(Scenario scenario, List<Rule> rules, Evaluator evaluator) {
    Strata strata = scenario.strata();
    int days = scenario.timeline().days();
    Quantity sum = Quantity.ZERO;
    for (Imports imports : scenario.imports()) {
      Quantity open =
          Quantity.byDay(
              days, day -> day >= imports.firstDay() && day <= imports.lastDay() ? 1 : 0);
      sum =
          sum.plus(
              shared(
                      evaluator,
                      imports.rate(),
                      strata,
                      stratum ->
                          imports.region() == strata.regions().size()
                              || imports.region() == strata.region(stratum))
                  .times(open));
    }
    for (Rule rule : rules) {
      if (rule.effect() instanceof Effect.ExtraImports extra) {
        sum =
            sum.plus(
                shared(evaluator, extra.rate(), strata, stratum -> rule.covers(strata, stratum))
                    .times(rule.mask(strata, days)));
      }
    }
    return sum;
  }

  /** A rate, shared among some strata by population. */
  private static Quantity shared(
      Evaluator evaluator, Expression rate, Strata strata, IntPredicate among) {
    double people =
        Math.max(1, IntStream.range(0, strata.size()).filter(among).map(strata::population).sum());
    return evaluator
        .within(rate, "rate", 0, 1e7)
        .times(
            Quantity.byRegion(
                strata.size(),
                stratum -> among.test(stratum) ? strata.population(stratum) / people : 0));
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
    return Collections.unmodifiableList(rules);
  }

  public ThinningBounds bounds() {
    return bounds;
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

  /** The chance that a contact infects a susceptible. */
  public Quantity susceptibility() {
    return susceptibility;
  }

  /** The gamma shape of a person's infectiousness, whose mean is 1; infinite if all are alike. */
  public double infectiousnessShape() {
    return infectiousnessShape;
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

  public double perTrip() {
    return perTrip;
  }

  /** Whether people in a state relocate. */
  public boolean relocates(int state) {
    return mobility.movement() instanceof Movement.Relocate relocate
        && relocate.travellers().contains(state);
  }

  /** Whether a parameter, spline or covariate has any bearing on the model. */
  public boolean uses(String name) {
    return namesUsed.contains(name);
  }
}
