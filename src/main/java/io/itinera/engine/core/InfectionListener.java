package io.itinera.engine.core;

import io.itinera.model.Route;

/** Told who infected whom. Calls come in order of day, and roughly in order of time within it. */
@FunctionalInterface
public interface InfectionListener {
  /** The infector of an imported infection. */
  int NOBODY = -1;

  InfectionListener NONE = (time, infector, infectee, place, route) -> {};

  void infection(double time, int infector, int infectee, int place, Route route);
}
