package io.itinera.engine.core;

import org.jspecify.annotations.Nullable;

/** The days of a replicate that have been simulated, reports included. */
@FunctionalInterface
public interface History {
  /** To see a model as it is at the start, with no trigger on. */
  History NONE = (day, region, measure) -> 0;

  double get(int day, int region, int measure);

  /** Each drift's x on a day, at {@code drift * regions + region}; null if it is not known. */
  default double @Nullable [] drift(int day) {
    return null;
  }
}
