package io.itinera.engine.core;

/** One replicate under way. */
public interface Simulation {
  /**
   * Simulates the next day, and returns a new array with its true counts at {@code stratum *
   * measures + measure}. The places for reports are left at 0.
   */
  double[] nextDay(Conditions conditions);
}
