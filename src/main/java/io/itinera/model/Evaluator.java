package io.itinera.model;

import static java.util.Objects.requireNonNull;

import io.itinera.model.disease.Seeding;
import io.itinera.model.expression.Definitions;
import io.itinera.model.expression.Drift;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Lookback;
import io.itinera.model.expression.Noise;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Spline;
import io.itinera.model.expression.Timeline;
import io.itinera.model.expression.Values;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.model.people.Strata;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the expressions of a scenario, each name once, and checks the range of each value.
 *
 * <p>One evaluator serves the whole run. Where rates depend on the run, each window of days has its
 * own as well, which leaves all else to that one. The first window asks it everything, so later
 * ones only read from it, on any thread.
 */
final class Evaluator implements Values {

  private static final int MOST_NESTING = 100;

  private final Scenario scenario;
  private final Map<String, Quantity> overrides;
  private final Noise noise;
  private final @Nullable Window window;
  private final Map<String, Quantity> known = new HashMap<>();
  private final IdentityHashMap<Expression, Quantity> checked = new IdentityHashMap<>();
  private final Set<String> underWay = new LinkedHashSet<>();
  private final Set<Expression> unevenTotals = new LinkedHashSet<>();
  private final @Nullable Rule[] rules;
  private @Nullable Seeding seeding;
  private boolean sealed;

  private record Window(Evaluator whole, int from, int until, RunState run) {}

  Evaluator(Scenario scenario, Map<String, Quantity> overrides, Noise noise) {
    this(scenario, overrides, noise, null);
  }

  private Evaluator(
      Scenario scenario, Map<String, Quantity> overrides, Noise noise, @Nullable Window window) {
    this.scenario = scenario;
    this.overrides = overrides;
    this.noise = noise;
    this.window = window;
    rules = new Rule[scenario.interventions().size()];
  }

  /** For the days from one on, up to the next on which a rate may change unforeseen. */
  Evaluator window(int from, RunState run) {
    return new Evaluator(
        scenario, overrides, noise, new Window(this, from, scenario.nextEvaluation(from), run));
  }

  /** 1, in this evaluator's window if it has one. */
  Quantity one() {
    return known(Quantity.constant(1));
  }

  private Quantity known(Quantity quantity) {
    return window == null ? quantity : quantity.window(window.from(), window.until());
  }

  /** The names that the expressions evaluated so far depend on. */
  Set<String> used() {
    return known.keySet();
  }

  /** The totals that turned out to differ among those who share them. */
  Set<Expression> unevenTotals() {
    return unevenTotals;
  }

  private boolean dependsOnRun(Expression expression) {
    return !Collections.disjoint(expression.names(), scenario.dependence().names());
  }

  /** The scenario's intervention at an index. */
  Rule rule(int index) {
    Rule rule = rules[index];
    if (rule == null) {
      rule = scenario.interventions().get(index).evaluate(this);
      rules[index] = rule;
    }
    return rule;
  }

  /** 1 when and where the rule at an index is in force, else 0. */
  Quantity mask(int index) {
    Rule rule = rule(index);
    return rule.mask(
        scenario.strata(),
        rule.trigger() == null || window == null
            ? rule.regions()
            : window.run().triggered(index, rule),
        one(),
        scenario.timeline().days());
  }

  Seeding seeding() {
    if (seeding == null) {
      seeding =
          window != null && scenario.initial().stream().noneMatch(row -> dependsOnRun(row.count()))
              ? window.whole().seeding()
              : new Seeding(
                  scenario.strata(), scenario.disease().states().size(), scenario.initial(), this);
    }
    return seeding;
  }

  Quantity evaluate(Expression expression) {
    return expression.evaluate(name -> lookUp(name, expression.place()));
  }

  @Override
  public Quantity within(Expression expression, String what, double least, double most) {
    return once(
        expression,
        values -> values.inRange(expression, values.evaluate(expression), what, least, most));
  }

  /** Has the whole run's evaluator answer, and remember, unless the answer depends on the run. */
  private Quantity once(Expression expression, Function<Evaluator, Quantity> evaluation) {
    if (window == null || dependsOnRun(expression)) {
      return evaluation.apply(this);
    }
    IdentityHashMap<Expression, Quantity> answers = window.whole().checked;
    Quantity quantity = answers.get(expression);
    if (quantity == null || !window.whole().sealed) {
      quantity = evaluation.apply(window.whole());
      answers.put(expression, quantity);
    }
    return quantity;
  }

  /**
   * Call after the first window, which checks an expression against every range that it has to
   * meet.
   */
  void seal() {
    sealed = true;
  }

  @Override
  public Quantity total(Expression expression, int[] strata, String what, double most) {
    return once(
        expression,
        values -> values.inRange(expression, values.totalOver(expression, strata), what, 0, most));
  }

  private Quantity totalOver(Expression expression, int[] strata) {
    Quantity own = evaluate(expression);

    if (!scenario.definitions().reachedFrom(expression.names()).contains("population")) {
      if (!Arrays.stream(strata).allMatch(stratum -> own.agree(strata[0], stratum))) {
        unevenTotals.add(expression);
      }
      return own;
    }
    Quantity total =
        withPopulation(
            expression,
            Quantity.constant(
                Arrays.stream(strata)
                    .map(scenario.strata()::region)
                    .distinct()
                    .map(scenario.regions()::population)
                    .sum()));
    // An expression that divides by the population does so to undo the sharing, and is left to.
    boolean grows =
        Quantity.over(
                List.of(total, own),
                1,
                (time, stratum) ->
                    Arrays.binarySearch(strata, stratum) < 0
                            || total.at(time, stratum) >= own.at(time, stratum)
                        ? 0
                        : 1)
            .isZero();
    return grows ? total : own;
  }

  private Quantity withPopulation(Expression expression, Quantity residents) {
    Definitions definitions = scenario.definitions();
    return expression.evaluate(
        name ->
            name.equals("population")
                ? residents
                : !overrides.containsKey(name)
                        && definitions.reachedFrom(Set.of(name)).contains("population")
                    ? intervene(
                        name,
                        withPopulation(
                            requireNonNull(definitions.parameters().get(name)), residents))
                    : lookUp(name, expression.place()));
  }

  @Override
  public Quantity forAllAges(Expression expression, String what, double least, double most) {
    Strata strata = scenario.strata();
    return alike(
        expression,
        within(expression, what, least, most),
        what,
        stratum -> strata.of(strata.region(stratum), 0),
        "age group");
  }

  @Override
  public Quantity forEverybody(Expression expression, String what, double least, double most) {
    return alike(
        expression,
        within(expression, what, least, most),
        what,
        stratum -> 0,
        "region or the age group");
  }

  private Quantity alike(
      Expression expression, Quantity quantity, String what, IntUnaryOperator peer, String by) {
    if (quantity.variesByRegion()
        && !IntStream.range(0, scenario.strata().size())
            .allMatch(stratum -> quantity.agree(stratum, peer.applyAsInt(stratum)))) {
      throw expression
          .place()
          .problem(
              "the " + what + " '" + expression + "' changes with the " + by,
              "Give it one value, and an intervention of their own to those who differ.");
    }
    return quantity;
  }

  private Quantity inRange(
      Expression expression, Quantity quantity, String what, double least, double most) {
    Optional<Quantity.Cell> outside = quantity.firstOutside(least, most);
    if (outside.isEmpty()) {
      return quantity;
    }
    double value = outside.get().value();
    String shown = Double.isNaN(value) ? "not a number" : Numbers.significant(value, 6);
    String cause =
        "the "
            + what
            + (expression.names().isEmpty() ? "" : " '" + expression + "'")
            + " is "
            + (value < 0 && least >= 0 ? "negative (" + shown + ")" : shown);
    String range =
        Double.isNaN(value)
            ? "defined (look for 0/0, or the log or root of a negative number)"
            : value < least
                ? "at least " + Numbers.significant(least, 6)
                : "at most " + Numbers.significant(most, 6);
    throw expression
        .place()
        .problem(
            cause + describe(quantity, outside.get()),
            "It must be " + range + ". " + advice(expression));
  }

  @Override
  public double fixed(Expression expression, String what, double least, double most) {
    Quantity quantity = within(expression, what, least, most);
    if (!quantity.isUniform()) {
      throw expression
          .place()
          .problem(
              "the " + what + " '" + expression + "' changes with the day or the region",
              "Use only numbers and constant parameters in it. An intervention that changes one of"
                  + " them must hold for everybody, all through the run.");
    }
    return quantity.at(0, 0);
  }

  @Override
  public String describe(Quantity quantity, Quantity.Cell cell) {
    return (quantity.variesInTime() ? " on " + scenario.timeline().date(cell.day()) : "")
        + (quantity.variesByRegion() ? " in " + scenario.strata().describe(cell.region()) : "");
  }

  private String advice(Expression expression) {
    List<String> sources = new ArrayList<>();
    for (String name : expression.names()) {
      Expression definition = scenario.definitions().parameters().get(name);
      if (definition != null) {
        sources.add(name + " (" + definition.place() + ")");
      }
    }
    return sources.isEmpty() ? "Change it." : "Change it, or " + String.join(" or ", sources) + ".";
  }

  private Quantity lookUp(String name, Place place) {
    Quantity quantity = known.get(name);
    boolean dynamic = scenario.dependence().names().contains(name);
    if (window == null && dynamic) {
      throw place.problem(
          "'" + name + "' is known only as the run goes, and this has to be known before it",
          "Use only numbers and constant parameters here.");
    }
    if (quantity == null && window != null && !dynamic) {
      quantity = window.whole().lookUp(name, place);
      quantity = quantity.variesInTime() ? known(quantity) : quantity;
      known.put(name, quantity);
    }
    if (quantity == null) {
      if (!underWay.add(name)) {
        throw place.problem(
            "'"
                + name
                + "' is defined in terms of itself ("
                + String.join(" -> ", underWay)
                + " -> "
                + name
                + ")",
            "Give one of these a value.");
      }
      if (underWay.size() > MOST_NESTING) {
        throw place.problem(
            "definitions are nested more than " + MOST_NESTING + " deep", "Shorten the chain.");
      }
      quantity = intervene(name, known(define(name, place)));
      underWay.remove(name);
      known.put(name, quantity);
    }
    return quantity;
  }

  /** Applies the rules that change a name, in order, each on its own days and strata. */
  private Quantity intervene(String name, Quantity defined) {
    Quantity quantity = defined;
    for (int index = 0; index < rules.length; index++) {
      if (scenario.interventions().get(index).changes().equals(name)) {
        Quantity mask = mask(index);
        Quantity before = quantity;
        Quantity after =
            ((Effect.Change) rule(index).effect()).replacement().apply(before, this::evaluate);
        quantity =
            mask.isUniform() && mask.at(0, 0) > 0
                ? after
                : Quantity.over(
                    List.of(mask, before, after),
                    1,
                    (time, stratum) ->
                        (mask.at(time, stratum) > 0 ? after : before).at(time, stratum));
      }
    }
    return quantity;
  }

  /** A drift or a {@code last(...)}; null for any other name. */
  private @Nullable Quantity fromRun(String name, Window now) {
    Strata strata = scenario.strata();
    int regions = scenario.regions().size();
    List<Drift> drifts = scenario.definitions().drifts();
    for (int index = 0; index < drifts.size(); index++) {
      Drift drift = drifts.get(index);
      if (drift.name().equals(name)) {
        double[] x = now.run().drift(index, () -> new DriftStep(drift, strata, now.from(), this));
        return drift.groupCount() == 1
            ? Quantity.constant(StrictMath.exp(x[0]))
            : strata.spread(Quantity.byRegion(regions, region -> StrictMath.exp(x[region])));
      }
    }
    if (!Lookback.isOne(name)) {
      return null;
    }
    Lookback lookback = Lookback.named(name);
    int measure = scenario.measures().find(lookback.measure());
    return strata.spread(
        Quantity.byRegion(
            regions,
            region -> {
              double mean = now.run().recent(measure, lookback.days(), region);
              return !Double.isNaN(mean)
                  ? mean
                  : IntStream.range(strata.of(region, 0), strata.of(region + 1, 0))
                      .mapToDouble(
                          stratum ->
                              scenario
                                  .measures()
                                  .members(measure)
                                  .mapToDouble(state -> seeding().expected(stratum, state))
                                  .sum())
                      .sum();
            }));
  }

  /** Gives every drift its value, whether or not a rate has asked for it. */
  void evaluateDrifts() {
    scenario.definitions().drifts().forEach(drift -> lookUp(drift.name(), drift.sd().place()));
  }

  private Quantity define(String name, Place place) {
    Quantity given =
        overrides.containsKey(name) || window == null ? overrides.get(name) : fromRun(name, window);
    if (given != null) {
      return given;
    }
    Definitions definitions = scenario.definitions();
    Timeline timeline = scenario.timeline();
    Expression parameter = definitions.parameters().get(name);
    if (parameter != null) {
      return evaluate(parameter);
    }
    Spline spline = definitions.splines().get(name);
    if (spline != null) {
      return spline.evaluate(
          timeline.days(),
          value -> fixed(value, "spline value", -Double.MAX_VALUE, Double.MAX_VALUE));
    }
    Quantity covariate = definitions.covariates().get(name);
    if (covariate != null) {
      return scenario
          .strata()
          .spread(window == null ? covariate.firstDays(timeline.days()) : known(covariate));
    }
    Expression shapeOfNoise = definitions.noise().get(name);
    if (shapeOfNoise != null) {
      double shape = fixed(shapeOfNoise, "shape", 0.001, 1e6);
      return scenario
          .strata()
          .spread(
              Quantity.tabulate(
                  timeline.days(),
                  1,
                  scenario.regions().size(),
                  (time, region) -> noise.factor(name, shape, (int) time, region)));
    }
    return switch (name) {
      case "t" -> Quantity.byDay(timeline.days(), day -> day);
      case "population" ->
          scenario
              .strata()
              .spread(Quantity.byRegion(scenario.regions().size(), scenario.regions()::population));
      case "weekend" ->
          Quantity.byDay(
              timeline.days(),
              day -> timeline.date(day).getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0 ? 1 : 0);
      default -> throw place.unknown("parameter", name, definitions.names());
    };
  }
}
