package io.itinera.engine;

import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.fast.Unsupported;
import io.itinera.engine.meanfield.MeanFieldSimulation;
import io.itinera.engine.random.KeyedNoise;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Noise;
import java.util.function.Predicate;

/** The three ways of simulating one model. */
public enum Engine {
  FAST("fast"),
  PLAIN("plain"),
  MEAN_FIELD("mean-field");

  private final String label;

  Engine(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public boolean hasAgents() {
    return this != MEAN_FIELD;
  }

  /** Whether one replicate of a scenario differs from another. */
  public boolean hasChance(Scenario scenario) {
    return hasAgents() || scenario.hasNoise() || scenario.hasDrift();
  }

  /** Refuses, by name, a model that this engine cannot represent. */
  public void check(Model model) {
    if (this == FAST) {
      Unsupported.refuse(model);
    } else if (this == MEAN_FIELD) {
      MeanFieldSimulation.check(model);
    }
  }

  /** Simulates every day of one replicate. The key comes from {@code Keys.replicate}. */
  public Trajectory run(Model model, long key) {
    return run(model, key, InfectionListener.NONE, trajectory -> true);
  }

  /** Simulates one replicate for as long as {@code goOn}, asked after each day, agrees. */
  public Trajectory run(
      Model model, long key, InfectionListener listener, Predicate<Trajectory> goOn) {
    Replicate replicate = new RunSetup(this, model, key).listening(listener).start();
    boolean wanted = true;
    while (wanted && replicate.nextDay()) {
      wanted = goOn.test(replicate.trajectory());
    }
    return replicate.trajectory();
  }

  /** Simulates one replicate with one luck before a day, and another from then on. */
  public Trajectory run(
      Model model, long key, int freshDay, long freshKey, InfectionListener listener) {
    if (freshDay >= model.days()) {
      return run(model, key, listener, trajectory -> true);
    }
    return new RunSetup(this, withNoise(model, key, freshDay, freshKey), key)
        .listening(listener)
        .pausingAt(freshDay)
        .start()
        .runTo(freshDay)
        .withFreshLuck(freshKey, RunSetup.NEVER)
        .runTo(model.days())
        .trajectory();
  }

  /** The model with the noise of a run that has other luck from some day on. */
  static Model withNoise(Model model, long key, int freshDay, long freshKey) {
    if (!model.awaitsNoise()) {
      return model;
    }
    Noise own = KeyedNoise.of(key, model.days());
    return model.with(
        freshDay >= model.days()
            ? own
            : KeyedNoise.switching(own, freshDay, KeyedNoise.of(freshKey, model.days())));
  }
}
