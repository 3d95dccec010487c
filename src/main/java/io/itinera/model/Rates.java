package io.itinera.model;

import static java.util.Objects.requireNonNull;

import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Imports;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.Seeding;
import io.itinera.model.disease.State;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.ThinningBounds;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.SettingRates;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a model that may change in time: for the whole run or, if they depend on the run,
 * for one window of days.
 */
public final class Rates {
  private final int until;
  private final List<Rule> rules;
  private final ThinningBounds bounds;
  private final State[] states;
  private final List<InfectionRates> infections;
  private final List<SettingRates> settings;
  private final @Nullable Seeding seeding;
  private final List<Quantity> imports;
  private final List<Quantity> reported;

  Rates(Scenario scenario, int from, Evaluator evaluator) {
    until = scenario.nextEvaluation(from);
    rules = IntStream.range(0, scenario.interventions().size()).mapToObj(evaluator::rule).toList();
    bounds =
        ThinningBounds.of(rules, scenario.settings(), evaluator.one(), scenario.timeline().days());
    settings =
        scenario.settings().stream()
            .map(one -> new SettingRates(one, scenario.timeline(), evaluator.one(), evaluator))
            .toList();
    Disease disease = scenario.disease();
    infections =
        IntStream.range(0, disease.infections().size())
            .mapToObj(index -> new InfectionRates(index, disease, scenario.measures(), evaluator))
            .toList();
    states = new State[disease.states().size()];
    Arrays.setAll(
        states, state -> new State(state, disease, infections, scenario.measures(), evaluator));
    seeding = from == 0 ? evaluator.seeding() : null;
    imports = infections.stream().map(one -> sumImports(scenario, one.index(), evaluator)).toList();
    reported =
        scenario.reporting().stream()
            .map(layer -> evaluator.probability(layer.probability()))
            .toList();
    evaluator.evaluateDrifts();
  }

  private Quantity sumImports(Scenario scenario, int infection, Evaluator evaluator) {
    Strata strata = scenario.strata();
    Quantity sum = Quantity.ZERO;
    for (Imports row : scenario.imports()) {
      if (row.infection() != infection) {
        continue;
      }
      Quantity open =
          Quantity.daily(
              evaluator.one(),
              scenario.timeline().days(),
              1,
              (day, unused) -> day >= row.firstDay() && day <= row.lastDay() ? 1 : 0);
      sum =
          sum.plus(
              shared(
                      evaluator,
                      row.rate(),
                      strata,
                      stratum ->
                          row.region() == strata.regions().size()
                              || row.region() == strata.region(stratum))
                  .times(open));
    }
    for (int index = 0; index < rules.size(); index++) {
      Rule rule = rules.get(index);
      if (rule.effect() instanceof Effect.ExtraImports extra && extra.infection() == infection) {
        sum =
            sum.plus(
                shared(evaluator, extra.rate(), strata, stratum -> rule.covers(strata, stratum))
                    .times(evaluator.mask(index)));
      }
    }
    return sum;
  }

  /** A rate, shared among some strata by population. */
  private static Quantity shared(
      Evaluator evaluator, Expression rate, Strata strata, IntPredicate among) {
    int[] chosen = IntStream.range(0, strata.size()).filter(among).toArray();
    double people = Arrays.stream(chosen).map(strata::population).sum();
    if (people == 0) {
      throw rate.place()
          .problem(
              "nobody lives where these imports arrive",
              "Give them to a region and an age group that have residents.");
    }
    return evaluator
        .total(rate, chosen, "rate", 1e7)
        .times(
            Quantity.byRegion(
                strata.size(),
                stratum -> among.test(stratum) ? strata.population(stratum) / people : 0));
  }

  /** The first day for which these do not hold. */
  public int until() {
    return until;
  }

  /** One for each of the scenario's interventions. */
  public List<Rule> rules() {
    return rules;
  }

  public ThinningBounds bounds() {
    return bounds;
  }

  public State state(int state) {
    return states[state];
  }

  public List<InfectionRates> infections() {
    return infections;
  }

  /** One for each of the scenario's settings. */
  public List<SettingRates> settings() {
    return settings;
  }

  /** Only the rates of the first day have it. */
  public Seeding seeding() {
    return requireNonNull(seeding);
  }

  /** Infectious contacts per day from outside, that pass on one infection. */
  public Quantity imports(int infection) {
    return imports.get(infection);
  }

  public boolean hasImports() {
    return !imports.stream().allMatch(Quantity::isZero);
  }

  /** The chance that an event is reported, for one of the reporting layers. */
  public Quantity reported(int layer) {
    return reported.get(layer);
  }
}
