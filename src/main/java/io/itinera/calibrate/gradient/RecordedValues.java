package io.itinera.calibrate.gradient;

import static io.itinera.calibrate.gradient.Recorder.ONE;
import static io.itinera.calibrate.gradient.Recorder.ZERO;

import io.itinera.calibrate.prior.Prior;
import io.itinera.calibrate.prior.Priors;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Definitions;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Operator;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Spline;
import io.itinera.model.expression.Term;
import io.itinera.model.expression.Values;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.model.people.Strata;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Records a scenario's expressions, one time and stratum at once, as a {@link Model} has them. */
final class RecordedValues {
  /** One factor of a scenario's noise. */
  record Factor(String name, double shape, int day, int region) {}

  private record Cell(String name, double time, int stratum, int residents) {}

  private final Recorder tape;
  private final Model model;
  private final Scenario scenario;
  private final Map<String, Integer> fitted = new HashMap<>();
  private final Map<Cell, Integer> known = new HashMap<>();
  private final Map<String, List<Quantity>> splineWeights = new HashMap<>();
  private final Map<Factor, Integer> factors = new LinkedHashMap<>();

  /** The tape's inputs are the priors' scores, and then the {@link #factors}. */
  RecordedValues(Recorder tape, Model model, Priors priors) {
    this.tape = tape;
    this.model = model;
    scenario = model.scenario();
    for (Prior prior : priors.list()) {
      int[] arguments =
          Arrays.copyOf(prior.arguments().stream().mapToInt(this::fixed).toArray(), 2);
      Primitive value = new Primitive.FromScore(prior.family(), prior.arguments().size());
      fitted.put(prior.name(), tape.apply(value, tape.input(), arguments[0], arguments[1]));
    }
  }

  List<Factor> factors() {
    return List.copyOf(factors.keySet());
  }

  /** Frees the memory of the values so far. */
  void forget() {
    known.clear();
  }

  int at(Expression expression, double time, int stratum) {
    int residents = model.regions().population(model.strata().region(stratum));
    return of(expression.term(), new Cell("", time, stratum, residents));
  }

  /** Of an expression that is the same on every day and in every stratum. */
  int fixed(Expression expression) {
    return at(expression, 0, 0);
  }

  /** The value of an expression for which a tape has no slope. Refuses one that is fitted. */
  double constant(Expression expression, double time, int stratum, String what) {
    int node = at(expression, time, stratum);
    if (!tape.isConstant(node)) {
      throw new NotRecordable("a change in " + what + " from run to run");
    }
    return tape.value(node);
  }

  /** Adds each of some strata's share, by population, of a {@link Values#total}. */
  void share(Expression total, double time, IntPredicate among, int[] sums) {
    Strata strata = model.strata();
    int[] chosen = IntStream.range(0, strata.size()).filter(among).toArray();
    double people = Arrays.stream(chosen).map(strata::population).sum();
    int residents =
        Arrays.stream(chosen).map(strata::region).distinct().map(model.regions()::population).sum();
    for (int stratum : chosen) {
      int own = at(total, time, stratum);
      int whole = of(total.term(), new Cell("", time, stratum, residents));
      sums[stratum] =
          tape.plusProduct(
              sums[stratum],
              own == whole ? own : tape.apply(Operator.MAX, own, whole, ZERO),
              tape.constant(people == 0 ? 0 : strata.population(stratum) / people));
    }
  }

  private int of(Term term, Cell where) {
    if (term instanceof Term.Constant constant) {
      return tape.constant(constant.value().at(0, 0));
    } else if (term instanceof Term.Checked checked) {
      return of(checked.term(), where);
    } else if (term instanceof Term.ByStratum by) {
      return of(by.parts().get(where.stratum()), where);
    } else if (term instanceof Term.Call call) {
      int[] operands = {ZERO, ZERO, ZERO};
      for (int i = 0; i < call.operands().size(); i++) {
        operands[i] = of(call.operands().get(i), where);
      }
      return tape.apply(call.operator(), operands[0], operands[1], operands[2]);
    }
    Cell cell =
        new Cell(((Term.Name) term).name(), where.time(), where.stratum(), where.residents());
    Integer node = known.get(cell);
    if (node == null) {
      node = changed(cell, model.rules().size());
      known.put(cell, node);
    }
    return node;
  }

  /** A name's value after the first so many rules. */
  private int changed(Cell cell, int rules) {
    for (int index = rules - 1; index >= 0; index--) {
      Rule rule = model.rules().get(index);
      if (!(rule.effect() instanceof Effect.Change change
          && change.name().equals(cell.name())
          && rule.isOpen((int) cell.time())
          && rule.covers(model.strata(), cell.stratum()))) {
        continue;
      }
      if (change.replacement() instanceof Effect.Given given) {
        return tape.times(
            of(given.value().term(), cell), given.scales() ? changed(cell, index) : ONE);
      }
      int day = ((Effect.Frozen) change.replacement()).day();
      double second = day + 1.0 / Quantity.FINE_SLOTS_PER_DAY;
      int early = changed(new Cell(cell.name(), day, cell.stratum(), cell.residents()), index);
      int late = changed(new Cell(cell.name(), second, cell.stratum(), cell.residents()), index);
      return early == late ? early : tape.plus(early, tape.scaled(0.5, tape.minus(early, late)));
    }
    return defined(cell);
  }

  private int defined(Cell cell) {
    String name = cell.name();
    Definitions definitions = scenario.definitions();
    int day = (int) cell.time();
    int region = model.strata().region(cell.stratum());
    if (fitted.containsKey(name)) {
      return fitted.get(name);
    } else if (definitions.parameters().containsKey(name)) {
      return of(definitions.parameters().get(name).term(), cell);
    } else if (definitions.splines().containsKey(name)) {
      return spline(name, definitions.splines().get(name), day);
    } else if (definitions.covariates().containsKey(name)) {
      return tape.constant(definitions.covariates().get(name).at(cell.time(), region));
    } else if (definitions.noise().containsKey(name)) {
      double shape = constant(definitions.noise().get(name), 0, 0, "the shape of noise");
      return factors.computeIfAbsent(new Factor(name, shape, day, region), unused -> tape.input());
    }
    return tape.constant(
        switch (name) {
          case "t" -> day;
          case "population" -> cell.residents();
          case "weekend" ->
              scenario.timeline().date(day).getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0 ? 1 : 0;
          default -> throw new NotRecordable("'" + name + "'");
        });
  }

  private int spline(String name, Spline spline, int day) {
    List<Quantity> weights =
        splineWeights.computeIfAbsent(
            name,
            unused ->
                IntStream.range(0, spline.knots().size())
                    .mapToObj(knot -> spline.weight(knot, model.days()))
                    .toList());
    int sum = ZERO;
    for (int knot = 0; knot < weights.size(); knot++) {
      sum =
          tape.plusProduct(
              sum, fixed(spline.values().get(knot)), tape.constant(weights.get(knot).at(day, 0)));
    }
    return sum;
  }
}
