package io.itinera.engine.fast;

import io.itinera.model.Disease;
import io.itinera.model.Model;
import io.itinera.model.State;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Changes of state, kept by day. An agent can then live through those that affect nobody else as
 * soon as it has no contact left to make before them, and only wakes for the rest.
 */
final class Passages {
  private final Model model;

  /** By state, where its ways out begin among all. */
  private final int[] firstWay;

  private final int ways;
  private final boolean[] unnoticed;

  /** By day, stratum and way out. */
  private final int[] @Nullable [] counts;

  /** By day, if anybody follows individuals: a person, a stratum and a state for each, in turn. */
  private final IntStream.@Nullable Builder[] log;

  Passages(Model model) {
    this.model = model;
    firstWay = new int[model.states() + 1];
    unnoticed = new boolean[model.states()];
    for (int index = 0; index < model.states(); index++) {
      State state = model.state(index);
      firstWay[index + 1] = firstWay[index] + state.exits();
      unnoticed[index] =
          IntStream.range(0, state.exits())
              .map(way -> state.exit(way).to())
              .allMatch(
                  to ->
                      to != Disease.SUSCEPTIBLE && model.state(to).isMixing() == state.isMixing());
    }
    ways = firstWay[model.states()];
    counts = new int[model.days()][];
    log = new IntStream.Builder[model.days()];
  }

  /** Whether others' contacts are the same whenever somebody leaves a state. */
  boolean isUnnoticed(int state) {
    return unnoticed[state];
  }

  void add(int day, int stratum, int from, State.Exit exit) {
    int[] ofDay = counts[day];
    if (ofDay == null) {
      ofDay = new int[model.strata().size() * ways];
      counts[day] = ofDay;
    }
    ofDay[stratum * ways + firstWay[from] + exit.index()]++;
  }

  void log(int day, int person, int stratum, int state) {
    IntStream.Builder ofDay = log[day];
    if (ofDay == null) {
      ofDay = IntStream.builder();
      log[day] = ofDay;
    }
    ofDay.add(person).add(stratum).add(state);
  }

  /** Hands a day's changes to the tally, and to those who follow individuals. */
  void close(int day, FastSimulation simulation) {
    int[] ofDay = counts[day];
    for (int stratum = 0; ofDay != null && stratum < model.strata().size(); stratum++) {
      for (int from = 0; from < model.states(); from++) {
        for (int way = firstWay[from]; way < firstWay[from + 1]; way++) {
          simulation.tally.transition(
              stratum,
              from,
              model.state(from).exit(way - firstWay[from]),
              ofDay[stratum * ways + way]);
        }
      }
    }
    IntStream.Builder logged = log[day];
    int[] changes = logged == null ? new int[0] : logged.build().toArray();
    for (int k = 0; k < changes.length; k += 3) {
      simulation.update(changes[k], changes[k + 1], changes[k + 2]);
    }
    counts[day] = null;
    log[day] = null;
  }
}
