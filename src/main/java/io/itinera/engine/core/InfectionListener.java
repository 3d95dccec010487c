package io.itinera.engine.core;

import io.itinera.engine.day.Conditions;
import java.util.function.IntUnaryOperator;

/** Told who infected whom. Calls come in order of day, and roughly in order of time within it. */
@FunctionalInterface
public interface InfectionListener {
  /** The infector of an imported infection. */
  int NOBODY = -1;

  InfectionListener NONE = transmission -> {};

  void infection(Transmission transmission);

  /** A person begins the run in a state. */
  default void initial(int person, int state) {}

  /** Whether {@link #change} has to be called, which slows a run. */
  default boolean followsChanges() {
    return true;
  }

  /** A person enters a state, or relocates in one. */
  default void change(int day, int person, int region, int state) {}

  /** {@code daytime} gives the region that a person visits today, or else their home. */
  default void endOfDay(Conditions today, IntUnaryOperator daytime) {}
}
