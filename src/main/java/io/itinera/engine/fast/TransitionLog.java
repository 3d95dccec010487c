package io.itinera.engine.fast;

import io.itinera.model.Model;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Changes of state, kept by day. An agent can then live through those that affect nobody else as
 * soon as it has no contact left to make before them, and only wakes for the rest.
 */
final class TransitionLog {
  private final Model model;

  private final int ways;

  /** By day, stratum and way out. */
  private final int[] @Nullable [] counts;

  /** By day, if anybody follows individuals: a person, a stratum and a state for each, in turn. */
  private final IntStream.@Nullable Builder[] log;

  TransitionLog(Model model) {
    this.model = model;
    ways = IntStream.range(0, model.states()).map(state -> model.state(state).exits()).sum();
    counts = new int[model.days()][];
    log = new IntStream.Builder[model.days()];
  }

  /** {@code way} counts through the ways out of all states. */
  void add(int day, int stratum, int way) {
    int[] ofDay = counts[day];
    if (ofDay == null) {
      ofDay = new int[model.strata().size() * ways];
      counts[day] = ofDay;
    }
    ofDay[stratum * ways + way]++;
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
    simulation.checkChanges(ofDay == null ? 0 : Arrays.stream(ofDay).asLongStream().sum());
    for (int stratum = 0; ofDay != null && stratum < model.strata().size(); stratum++) {
      int way = stratum * ways;
      for (int from = 0; from < model.states(); from++) {
        for (int exit = 0; exit < model.state(from).exits(); exit++) {
          simulation.tally.transition(stratum, from, model.state(from).exit(exit), ofDay[way++]);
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

  /** Takes the changes that another's agents have lived through ahead of time. */
  void copyFrom(TransitionLog other) {
    for (int day = 0; day < counts.length; day++) {
      int[] ofDay = other.counts[day];
      counts[day] = ofDay == null ? null : ofDay.clone();
      IntStream.Builder logged = other.log[day];
      int[] changes = logged == null ? new int[0] : logged.build().toArray();
      // A builder can be read only once.
      other.log[day] = null;
      for (int k = 0; k < changes.length; k += 3) {
        other.log(day, changes[k], changes[k + 1], changes[k + 2]);
        log(day, changes[k], changes[k + 1], changes[k + 2]);
      }
    }
  }
}
