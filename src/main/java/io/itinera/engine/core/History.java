package io.itinera.engine.core;

/** The days of a replicate that have been simulated, reports included. */
@FunctionalInterface
public interface History {
  /** For a model without triggers, or to see it with none of them on. */
  History NONE = (day, region, measure) -> 0;

  double get(int day, int region, int measure);
}
