package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.disease.Disease;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Everybody's state, as far as infection goes, when more states than the first can be infected.
 * Each person is a few bits, unless the state needs an agent, whose plans an infection then
 * cancels. The rest leave their states by uniformisation: people are drawn at the greatest of the
 * rates, and thinned to their own.
 */
final class Immunity {
  private static final int BATCHES_PER_DAY = Quantity.FINE_SLOTS_PER_DAY;

  /** So many people are fetched from memory together. */
  private static final int FETCHED = 64;

  // The codes of the first state, of all that cannot be infected, and of the next that can.
  private static final int SUSCEPTIBLE = 0;
  private static final int UNINFECTABLE = 1;
  private static final int FIRST_PARTLY_IMMUNE = 2;

  /** Only there so that the compiler keeps the reads that warm the cache. */
  long touched;

  private final FastSimulation simulation;
  private final Strata strata;

  /** By person. */
  private final PackedInts codes;

  private final int[] codeOfState;
  private final int[] stateOfCode;

  /** The people who are no agents, by stratum and code. */
  private final int[] resting;

  Immunity(FastSimulation simulation) {
    this.simulation = simulation;
    strata = simulation.model.strata();
    stateOfCode =
        IntStream.concat(
                IntStream.of(Disease.SUSCEPTIBLE, -1),
                simulation.model.disease().infectable().stream().skip(1))
            .toArray();
    codeOfState = new int[simulation.model.states()];
    Arrays.fill(codeOfState, 1, codeOfState.length, UNINFECTABLE);
    for (int code = FIRST_PARTLY_IMMUNE; code < stateOfCode.length; code++) {
      codeOfState[stateOfCode[code]] = code;
    }
    codes = new PackedInts(strata.regions().people(), stateOfCode.length - 1);
    resting = new int[strata.size() * stateOfCode.length];
  }

  /** A person's state, or -1 if they cannot be infected. */
  int stateOf(int person) {
    return stateOfCode[codes.get(person)];
  }

  /** Takes a person out of a state that can be infected, and cancels what they have pending. */
  void leave(int person, int stratum, int state) {
    codes.set(person, UNINFECTABLE);
    if (simulation.stays[state].resting) {
      resting[stratum * stateOfCode.length + codeOfState[state]]--;
    } else if (state != Disease.SUSCEPTIBLE) {
      simulation.residents.nextEpisode(person);
    }
  }

  void release(int person) {
    codes.set(person, SUSCEPTIBLE);
  }

  /** Takes in a person who needs no agent. */
  void rest(int person, int stratum, int state) {
    codes.set(person, codeOfState[state]);
    resting[stratum * stateOfCode.length + codeOfState[state]]++;
  }

  /** Call when an agent is about to enter or leave a partly immune state. */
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
    for (int code = FIRST_PARTLY_IMMUNE; code < stateOfCode.length; code++) {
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
      for (int ahead = candidate;
          candidate % FETCHED == 0 && ahead < Math.min(candidates, candidate + FETCHED);
          ahead++) {
        touched +=
            codes.get(
                simulation.residents.draw(stratum, draws.seek(key, Purpose.WANING, ahead + 1L)));
      }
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
      for (int code = FIRST_PARTLY_IMMUNE; code < stateOfCode.length; code++) {
        resting[stratum * stateOfCode.length + code] =
            simulation.stays[stateOfCode[code]].resting
                ? simulation.tally.people(stratum, stateOfCode[code])
                : 0;
      }
    }
  }
}
