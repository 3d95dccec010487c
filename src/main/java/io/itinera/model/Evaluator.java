package io.itinera.model;

import io.itinera.model.expression.Definitions;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Noise;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Spline;
import io.itinera.model.expression.Timeline;
import io.itinera.model.expression.Values;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Evaluates the expressions of a scenario, each name once, and checks the range of each value. */
final class Evaluator implements Values {

  private static final int MOST_NESTING = 100;

  private final Scenario scenario;
  private final Map<String, Double> overrides;
  private final List<Rule> rules;
  private final Noise noise;
  private final Map<String, Quantity> known = new HashMap<>();
  private final Set<String> underWay = new LinkedHashSet<>();

  Evaluator(Scenario scenario, Map<String, Double> overrides, List<Rule> rules, Noise noise) {
    this.noise = noise;
    this.scenario = scenario;
    this.overrides = overrides;
    this.rules = rules;
  }

  /** The names that the expressions evaluated so far depend on. */
  Set<String> used() {
    return new HashSet<>(known.keySet());
  }

  Quantity evaluate(Expression expression) {
    return expression.evaluate(name -> lookUp(name, expression.place()));
  }

  @Override
  public Quantity within(Expression expression, String what, double least, double most) {
    Quantity quantity = evaluate(expression);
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
    if (!quantity.isConstant()) {
      throw expression
          .place()
          .problem(
              "the " + what + " '" + expression + "' changes with the day or the region",
              "Use only numbers and constant parameters in it.");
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
      quantity = intervene(name, define(name, place));
      underWay.remove(name);
      known.put(name, quantity);
    }
    return quantity;
  }

  /** Applies the rules that change a name, in order, each on its own days and strata. */
  private Quantity intervene(String name, Quantity defined) {
    Quantity quantity = defined;
    for (Rule rule : rules) {
      if (rule.effect() instanceof Effect.Change change && change.name().equals(name)) {
        Quantity mask = rule.mask(scenario.strata(), scenario.timeline().days());
        Quantity before = quantity;
        Quantity after = change.replacement().apply(before, this::evaluate);
        quantity =
            Quantity.over(
                List.of(mask, before, after),
                1,
                (time, stratum) -> (mask.at(time, stratum) > 0 ? after : before).at(time, stratum));
      }
    }
    return quantity;
  }

  private Quantity define(String name, Place place) {
    Double override = overrides.get(name);
    if (override != null) {
      return Quantity.constant(override);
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
      return scenario.strata().spread(covariate);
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
