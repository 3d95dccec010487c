package io.itinera.engine;

import io.itinera.engine.core.AgentSimulation;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Policy;
import io.itinera.engine.core.Simulation;
import io.itinera.engine.fast.FastSimulation;
import io.itinera.engine.meanfield.MeanFieldSimulation;
import io.itinera.engine.plain.PlainSimulation;
import io.itinera.model.Model;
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

  /** Whether there are individuals, and with them chance. */
  public boolean hasAgents() {
    return this != MEAN_FIELD;
  }

  /** Refuses, by name, a model that this engine cannot represent. */
  public void check(Model model) {
    if (this == FAST) {
      FastSimulation.check(model);
    } else if (this == MEAN_FIELD) {
      MeanFieldSimulation.check(model);
    }
  }

  /** Simulates every day of one replicate. The key comes from {@link Keys#replicate}. */
  public Trajectory run(Model model, long key) {
    return run(model, key, InfectionListener.NONE, trajectory -> true);
  }

  /** Simulates one replicate for as long as {@code goOn}, asked after each day, agrees. */
  public Trajectory run(
      Model model, long key, InfectionListener listener, Predicate<Trajectory> goOn) {
    Simulation simulation = start(model, key, listener);
    Surveillance surveillance = new Surveillance(model, key, hasAgents());
    Trajectory trajectory =
        new Trajectory(
            model.regions().size(), model.strata().ages().size(), model.measures().size());
    Policy policy = new Policy(model, trajectory);
    do {
      double[] counts = simulation.nextDay(policy.nextDay());
      surveillance.report(trajectory.days(), counts);
      trajectory.add(counts);
    } while (goOn.test(trajectory) && trajectory.days() < model.days());
    return trajectory;
  }

  private Simulation start(Model model, long key, InfectionListener listener) {
    check(model);
    if (this == MEAN_FIELD) {
      return new MeanFieldSimulation(model);
    }
    AgentSimulation simulation =
        this == FAST
            ? new FastSimulation(model, key, listener)
            : new PlainSimulation(model, key, listener);
    simulation.start();
    return simulation;
  }
}
