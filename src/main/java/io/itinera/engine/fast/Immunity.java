package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;

/**
 * The people in states, other than the first, that can be infected. Each is a few bits, unless the
 * state needs an agent, whose plans an infection then cancels. The rest leave their states by
 * uniformisation: people are drawn at the greatest of the rates, and thinned to their own.
 */
final class Immunity {
  private static final int BATCHES_PER_DAY = Quantity.FINE_SLOTS_PER_DAY;

  private final FastSimulation simulation;
  private final Strata strata;

  /** By person; 0 in the first state, and in any that cannot be infected. */
  private final PackedInts codes;

  private final int[] codeOfState;
  private final int[] stateOfCode;

  /** The people who are no agents, by stratum and code. */
  private final int[] resting;

  Immunity(FastSimulation simulation) {
    this.simulation = simulation;
    strata = simulation.model.strata();
    stateOfCode = simulation.model.disease().infectable().stream().toArray();
    codeOfState = new int[simulation.model.states()];
    for (int code = 1; code < stateOfCode.length; code++) {
      codeOfState[stateOfCode[code]] = code;
    }
    stateOfCode[0] = -1;
    codes = new PackedInts(strata.regions().people(), stateOfCode.length - 1);
    resting = new int[strata.size() * stateOfCode.length];
  }

  /** The state of somebody who is not in the first, or -1 if they cannot be infected. */
  int stateOf(int person) {
    return stateOfCode[codes.get(person)];
  }

  /** Takes a person out of such a state, and cancels what they have pending. */
  void leave(int person, int stratum, int state) {
    codes.set(person, 0);
    if (simulation.stays[state].resting) {
      resting[stratum * stateOfCode.length + codeOfState[state]]--;
    } else {
      simulation.residents.nextEpisode(person);
    }
  }

  /** Takes in a person who needs no agent. */
  void rest(int person, int stratum, int state) {
    codes.set(person, codeOfState[state]);
    resting[stratum * stateOfCode.length + codeOfState[state]]++;
  }

  /** Call when an agent is about to enter or leave such a state. */
  void follow(Agent agent, int next) {

    if (simulation.stays[next].resting) {
      rest(agent.person, simulation.stratum(agent.home, agent.age), next);
    } else {
      codes.set(agent.person, codeOfState[next]);
    }
  }

  /** Each batch has one slot's rates, and falls between the cohorts. */
  void scheduleExits(int day) {
    for (int part = 0; part < BATCHES_PER_DAY; part++) {
      long batch = (long) day * BATCHES_PER_DAY + part;
      double time = (batch + 0.5) / BATCHES_PER_DAY;
      simulation.schedule.scheduleOnce(
          time,
          state -> {
            for (int stratum = 0; stratum < strata.size(); stratum++) {
              drawExits(stratum, batch, time);
            }
          });
    }
  }

  private void drawExits(int stratum, long batch, double time) {
    double most = 0;
    for (int code = 1; code < stateOfCode.length; code++) {
      if (resting[stratum * stateOfCode.length + code] > 0) {
        most = Math.max(most, simulation.stays[stateOfCode[code]].exitRate.at(time, stratum));
      }
    }
    if (most == 0) {
      return;
    }
    KeyedRandom draws = simulation.draws;
    long key = Keys.child(Keys.child(simulation.key, -1L - stratum), batch);
    double mean = most * strata.population(stratum) / BATCHES_PER_DAY;
    int candidates = (int) draws.seek(key, Purpose.WANING, 0).poisson(mean);
    simulation.spend(candidates);
    for (int candidate = 0; candidate < candidates; candidate++) {
      int person =
          simulation.residents.draw(stratum, draws.seek(key, Purpose.WANING, candidate + 1L));
      int state = stateOf(person);
      if (state >= 0
          && simulation.stays[state].resting
          && draws.nextDouble() * most < simulation.stays[state].exitRate.at(time, stratum)) {
        simulation.takeExit(person, stratum, state, time);
      }
    }
  }

  long[] save(int region) {
    return codes.save(
        strata.regions().firstPerson(region), strata.regions().firstPerson(region + 1));
  }

  /** Call for each region in turn, once the tally has its people. */
  void restore(int region, long[] saved) {
    codes.restore(strata.regions().firstPerson(region), saved);
    for (int stratum = strata.of(region, 0); stratum < strata.of(region + 1, 0); stratum++) {
      for (int code = 1; code < stateOfCode.length; code++) {
        resting[stratum * stateOfCode.length + code] =
            simulation.stays[stateOfCode[code]].resting
                ? simulation.tally.people(stratum, stateOfCode[code])
                : 0;
      }
    }
  }
}
