package io.itinera.engine;

import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Transmission;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Who infected whom in one replicate. */
public final class LineList implements InfectionListener, Serializable {
  private static final long serialVersionUID = 1;

  private final List<Transmission> infections = new ArrayList<>();

  @Override
  public void infection(Transmission transmission) {
    infections.add(transmission);
  }

  @Override
  public boolean followsChanges() {
    return false;
  }

  public List<Transmission> inOrderOfTime() {
    infections.sort(Comparator.comparingDouble(Transmission::time));
    return Collections.unmodifiableList(infections);
  }
}
