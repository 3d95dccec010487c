package io.itinera.engine;

import io.itinera.engine.core.History;
import io.itinera.engine.core.Policy;
import io.itinera.model.Model;

/**
 * One policy's run while it has no people of its own. It takes each day's counts from the run that
 * it agrees with, and decides its own rates and rules from them, as it would have alone.
 */
final class Arm {
  final Model model;
  final Trajectory trajectory;
  final Policy policy;

  /** The model has its noise already. */
  Arm(Model model, long key) {
    this.model = model;
    trajectory = new Trajectory(model);
    policy = new Policy(model, trajectory, History.NONE, key);
  }

  /** Takes the day that another run has just finished. */
  void follow(Replicate leader) {
    trajectory.add(leader.trajectory().counts(trajectory.days()), policy.nextDay().drift());
  }
}
