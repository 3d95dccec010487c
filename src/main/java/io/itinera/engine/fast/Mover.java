package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Disease;
import io.itinera.model.State;

/**
 * An agent that relocates at rate T[i] / N[i](t). Since N changes unforeseeably, candidate moves
 * come at twice the present rate and are thinned; the bound is renewed before N can have halved.
 */
final class Mover extends Agent {
  private static final long serialVersionUID = 1;

  private final Pool pool;
  private long personKey;
  private double wakesAt;
  private int wakes;

  /** Half the headcount when the candidate was drawn; 0 if the wake only renews the bound. */
  private double leastPresent;

  Mover(Pool pool) {
    this.pool = pool;
  }

  @Override
  void embody(int newPerson, int newHome, int place, long newKey, double time) {
    super.embody(newPerson, newHome, place, newKey, time);
    region = place;
    personKey = newKey;
    wakes = 0;
  }

  @Override
  double due() {
    double other = super.due();
    return wakesAt < other ? wakesAt : other;
  }

  @Override
  void act(FastSimulation simulation) {
    if (wakesAt >= super.due()) {
      super.act(simulation);
      return;
    }
    double time = wakesAt;
    KeyedRandom draws = simulation.draws.seek(personKey, Purpose.RELOCATION, wakes++);
    if (draws.nextDouble() * pool.present(region) < leastPresent) {
      int destination = simulation.model.mobility().on((int) time).pick(region, draws.nextDouble());
      pool.record(state, region, destination, 1);
      region = destination;
      State current = simulation.model.state(state);
      if (current.transmission().variesByRegion() || current.exitRate().variesByRegion()) {
        plan(simulation, time);
      }
    }
    planMove(simulation, time);
  }

  @Override
  void enter(FastSimulation simulation, int next, double time) {
    boolean wasMoving = state != Disease.SUSCEPTIBLE && simulation.model.relocates(state);
    super.enter(simulation, next, time);
    if (next == Disease.SUSCEPTIBLE || simulation.model.state(next).isInert()) {
      pool.add(next, region, home);
      wakesAt = Double.POSITIVE_INFINITY;
    } else if (!simulation.model.relocates(next)) {
      wakesAt = Double.POSITIVE_INFINITY;
    } else if (!wasMoving) {
      planMove(simulation, time);
    }
  }

  private void planMove(FastSimulation simulation, double time) {
    double hazard = simulation.draws.seek(personKey, Purpose.RELOCATION, wakes++).exponential();
    double half = pool.present(region) / 2.0;
    leastPresent = hazard < 1 ? half : 0;
    wakesAt =
        simulation
            .model
            .mobility()
            .departures()
            .timeToAccumulate(Math.min(1, hazard) * half, time, simulation.end, region);
  }
}
