package io.itinera.engine;

import io.itinera.engine.core.InfectionListener;
import io.itinera.model.disease.Route;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Who infected whom in one replicate. */
public final class LineList implements InfectionListener, Serializable {
  private static final long serialVersionUID = 1;

  /** The infector of an imported infection is {@link InfectionListener#NOBODY}. Time is in days. */
  public record Infection(double time, int infector, int infectee, int place, Route route)
      implements Serializable {}

  private final List<Infection> infections = new ArrayList<>();

  @Override
  public void infection(double time, int infector, int infectee, int place, Route route) {
    infections.add(new Infection(time, infector, infectee, place, route));
  }

  public List<Infection> inOrderOfTime() {
    infections.sort(Comparator.comparingDouble(Infection::time));
    return Collections.unmodifiableList(infections);
  }
}
