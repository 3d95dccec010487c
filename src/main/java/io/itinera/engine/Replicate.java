package io.itinera.engine;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.core.AgentSimulation;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Policy;
import io.itinera.engine.fast.FastSimulation;
import io.itinera.engine.meanfield.MeanFieldSimulation;
import io.itinera.engine.plain.PlainSimulation;
import io.itinera.engine.random.KeyedNoise;
import io.itinera.model.Model;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * One replicate under way. With agents, its midnights are on MASON's schedule too, so stepping that
 * is all it takes. A day closes first among what is due at midnight, and the next opens just after.
 */
public final class Replicate {
  private final Model model;
  private final Surveillance surveillance;
  private final Trajectory trajectory;
  private final Policy policy;
  private final @Nullable AgentSimulation agents;
  private final @Nullable MeanFieldSimulation meanField;

  Replicate(Engine engine, Model given, long key, InfectionListener listener) {
    model =
        given.awaitsNoise()
            ? given.with(new KeyedNoise(KeyedNoise.keys(key, given.days())))
            : given;
    engine.check(model);
    surveillance = new Surveillance(model, key, engine.hasAgents());
    trajectory =
        new Trajectory(
            model.regions().size(), model.strata().ages().size(), model.measures().size());
    policy = new Policy(model, trajectory);
    meanField = engine.hasAgents() ? null : new MeanFieldSimulation(model);
    agents =
        switch (engine) {
          case FAST -> new FastSimulation(model, key, listener);
          case PLAIN -> new PlainSimulation(model, key, listener);
          case MEAN_FIELD -> null;
        };
    if (agents != null) {
      agents.start();
      agents.schedule.scheduleOnce(Math.nextUp(0.0), Integer.MIN_VALUE, this::open);
    }
  }

  private void open(SimState state) {
    if (isOver()) {
      state.kill();
      return;
    }
    ((AgentSimulation) state).openDay(policy.nextDay());
    state.schedule.scheduleOnce(trajectory.days() + 1.0, Integer.MIN_VALUE, this::close);
  }

  private void close(SimState state) {
    record(((AgentSimulation) state).closeDay());
    state.schedule.scheduleOnce(
        Math.nextUp((double) trajectory.days()), Integer.MIN_VALUE, this::open);
  }

  private void record(double[] counts) {
    surveillance.report(trajectory.days(), counts);
    trajectory.add(counts);
  }

  /** Simulates up to the next midnight. Returns false if the run had ended. */
  public boolean nextDay() {
    if (isOver()) {
      return false;
    }
    if (agents == null) {
      record(requireNonNull(meanField).nextDay(policy.nextDay()));
      return true;
    }
    int done = trajectory.days();
    while (trajectory.days() == done) {
      if (!agents.schedule.step(agents)) {
        return false;
      }
    }
    return true;
  }

  private boolean isOver() {
    return trajectory.days() == model.days();
  }

  /** With this replicate's noise. */
  public Model model() {
    return model;
  }

  /** The days so far. */
  public Trajectory trajectory() {
    return trajectory;
  }

  public Policy policy() {
    return policy;
  }

  /** Empty on the mean-field engine. */
  public Optional<SimState> state() {
    return Optional.ofNullable(agents);
  }
}
