package io.itinera.engine.meanfield;

import io.itinera.engine.core.Snapshot;
import io.itinera.engine.day.Conditions;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.Scenario;
import io.itinera.model.disease.State;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.jspecify.annotations.Nullable;

/** The expected course of an epidemic in a large population. */
public final class MeanFieldSimulation {
  /** Per step: in people, and relative. */
  private static final double TOLERANCE = 1e-8;

  private final Model model;
  private final Equations equations;
  private int slotsPerDay;
  private final double[] y;
  private final DormandPrince54Integrator integrator;

  public MeanFieldSimulation(Model model, Rates first, @Nullable Snapshot from) {
    this.model = model;
    double tolerance = tolerance(model.scenario());
    integrator = new DormandPrince54Integrator(0, 1, tolerance, tolerance);
    equations = new Equations(model, first);
    slotsPerDay = equations.slotsPerDay();
    y = from == null ? equations.initialState() : equations.restore(from);
  }

  /** A region's people, for a snapshot. */
  public double[] save(int region) {
    return equations.save(y, region);
  }

  /** A drifting run is one of very many random ones, and needs fewer digits. */
  public static double tolerance(Scenario scenario) {
    return scenario.hasDrift() ? 100 * TOLERANCE : TOLERANCE;
  }

  /** Refuses, by name, what this engine cannot represent. */
  public static void check(Model model) {
    if (model.scenario().hasSettings()) {
      throw model
          .scenario()
          .place()
          .withDetail("settings")
          .problem(
              "the mean-field engine has no individuals, so it cannot represent settings",
              "Use --engine fast or plain.");
    }
    for (Rule rule : model.rules()) {
      if (rule.effect() instanceof Effect.Personal) {
        throw rule.place()
            .problem(
                "the mean-field engine has no individuals, so it cannot represent "
                    + rule.place().detail().replaceFirst(".*\\.", ""),
                "Use --engine fast or plain.");
      }
    }
    for (int index = 0; index < model.states(); index++) {
      State state = model.state(index);
      for (int way = 0; state.isTimed() && way < state.exits(); way++) {
        Compartments.stages(state.exit(way).stay());
      }
    }
  }

  /** Returns the day's true counts, laid out as {@code Tally.closeDay} has them. */
  public double[] nextDay(Conditions conditions) {
    int day = conditions.day();
    slotsPerDay = equations.adopt(conditions.rates()) ? equations.slotsPerDay() : slotsPerDay;
    integrator.setInitialStepSize(1.0 / Math.max(model.scenario().hasDrift() ? 1 : 4, slotsPerDay));
    if (model.scenario().dailyEuler()) {
      takeEulerStep(conditions);
    } else {
      // Inputs jump between slots, so each is integrated by itself.
      for (int slot = 0; slot < slotsPerDay; slot++) {
        equations.setSlot(day + (double) slot / slotsPerDay, conditions);
        integrator.integrate(equations, 0, y, 1.0 / slotsPerDay, y);
      }
    }

    return equations.closeDay(y);
  }

  private void takeEulerStep(Conditions conditions) {
    int day = conditions.day();
    double[] dy = new double[y.length];
    equations.setSlot(day, conditions);
    equations.computeDerivatives(day, y, dy);
    for (int i = 0; i < y.length; i++) {
      y[i] += dy[i];
      if (y[i] < -TOLERANCE) {
        throw model
            .scenario()
            .place()
            .withDetail("integrator")
            .problem(
                "a daily Euler step makes a compartment negative on "
                    + model.scenario().timeline().date(day),
                "Keep the rates out of each state below 1 a day in all, or remove 'integrator:"
                    + " daily-euler'.");
      }
    }
  }
}
