package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.State;

/**
 * An agent that relocates at rate T[i] / N[i](t). Since N changes unforeseeably, candidate moves
 * come at twice the present rate and are thinned; the bound is renewed before N can have halved.
 */
final class RelocatingAgent extends Agent {

  private long personKey;
  private double wakesAt;
  private int wakes;

  /** Half the headcount when the candidate was drawn; 0 if the wake only renews the bound. */
  private double leastPresent;

  RelocatingAgent(boolean detailed) {
    super(detailed);
  }

  @Override
  int width() {
    return commonWidth() + 4;
  }

  @Override
  void write(long[] words, int at) {
    super.write(words, at);
    int own = at + commonWidth();
    words[own] = personKey;
    words[own + 1] = Double.doubleToRawLongBits(wakesAt);
    words[own + 2] = Double.doubleToRawLongBits(leastPresent);
    words[own + 3] = pair(region, wakes);
  }

  @Override
  void read(long[] words, int at) {
    super.read(words, at);
    int own = at + commonWidth();
    personKey = words[own];
    wakesAt = Double.longBitsToDouble(words[own + 1]);
    leastPresent = Double.longBitsToDouble(words[own + 2]);
    region = high(words[own + 3]);
    wakes = (int) words[own + 3];
  }

  private static RelocateMixing mixing(FastSimulation simulation) {
    return (RelocateMixing) simulation.mixing;
  }

  @Override
  void embody(int newPerson, int newHome, int place, long newKey, double time) {
    super.embody(newPerson, newHome, place, newKey, time);
    region = place;
    personKey = newKey;
    wakes = 0;
  }

  /** Where it will be, and so its rates and who is where, cannot be known ahead. */
  @Override
  void lookAhead(FastSimulation simulation) {}

  @Override
  void count(FastSimulation simulation, StateRates current, int way, double time) {
    simulation.tally.transition(simulation.stratum(region, age), state, current.state.exit(way), 1);
  }

  @Override
  void announce(FastSimulation simulation, int next, double time) {
    simulation.update(person, simulation.stratum(region, age), next);
  }

  @Override
  double due() {
    double other = super.due();
    return wakesAt < other ? wakesAt : other;
  }

  @Override
  boolean isAboutToMeet() {
    return wakesAt >= super.due() && super.isAboutToMeet();
  }

  @Override
  void change(FastSimulation simulation) {
    if (wakesAt >= super.due()) {
      super.change(simulation);
      return;
    }
    double time = wakesAt;
    Model model = simulation.model;
    KeyedRandom draws = simulation.draws.seek(personKey, Purpose.RELOCATION, wakes++);
    if (draws.nextDouble() * mixing(simulation).resting.present(region) < leastPresent) {
      int destination = model.mobility().on((int) time).pick(region, draws.nextDouble());
      if (draws.chance(
              simulation.today().tripScale(region, destination, age)
                  / simulation.rates.bounds().trips().at(time, 0))
          && !simulation.cases.staysHome(person, state)) {
        move(simulation, destination, time, draws);
      }
    }
    planMove(simulation, time);
  }

  /** Plans stand for as long as the two regions' rates agree, and are drawn again from then on. */
  private void move(FastSimulation simulation, int destination, double time, KeyedRandom draws) {
    int from = simulation.stratum(region, age);
    int to = simulation.stratum(destination, age);
    mixing(simulation).resting.record(state, age, region, destination, 1);
    region = destination;
    simulation.update(person, to, state);
    State current = simulation.rates.state(state);
    double limit = Math.min(leavesAt, simulation.end);
    double exitsPart = current.exitRate().firstDifference(from, to, time, limit);
    double contactsPart =
        Math.min(
            exitsPart, simulation.mixing.contactRate(state).firstDifference(from, to, time, limit));
    double hazard = draws.exponential();
    if (exitsPart < limit) {
      leavesAt = current.exitRate().timeToAccumulate(hazard, exitsPart, simulation.end, to);
    }
    if (current.isInfectious()
        && contactsPart < Math.min(limit, simulation.horizon)
        && contactsPart < contactAt) {
      planContact(simulation, simulation.stays[state], contactsPart, draws.exponential());
    }
  }

  @Override
  void enter(FastSimulation simulation, int next, double time) {
    boolean wasMoving = state != Disease.SUSCEPTIBLE && simulation.model.relocates(state);
    super.enter(simulation, next, time);
    if (next == Disease.SUSCEPTIBLE || simulation.model.state(next).isInert()) {
      mixing(simulation).resting.add(next, age, region, home);
      wakesAt = Double.POSITIVE_INFINITY;
    } else if (!simulation.model.relocates(next)) {
      wakesAt = Double.POSITIVE_INFINITY;
    } else if (!wasMoving) {
      planMove(simulation, time);
    }
  }

  @Override
  void replan(FastSimulation simulation, int day) {
    super.replan(simulation, day);
    if (wakesAt < Double.POSITIVE_INFINITY) {
      wakesAt =
          mixing(simulation)
              .departures
              .timeToAccumulate(wakesAt - day, day, simulation.end, region);
    }
  }

  @Override
  void resume(FastSimulation simulation, int day) {
    super.resume(simulation, day);
    wakesAt = Double.POSITIVE_INFINITY;
    if (simulation.model.relocates(state)) {
      planMove(simulation, day);
    }
  }

  private void planMove(FastSimulation simulation, double time) {
    double hazard = simulation.draws.seek(personKey, Purpose.RELOCATION, wakes++).exponential();
    double half = mixing(simulation).resting.present(region) / 2.0;
    leastPresent = hazard < 1 ? half : 0;
    wakesAt =
        mixing(simulation)
            .departures
            .timeToAccumulate(Math.min(1, hazard) * half, time, simulation.end, region);
  }
}
