package io.itinera.model.disease;

import io.itinera.model.expression.Expression;
import io.itinera.problem.Place;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * One kind of infection, such as a variant.
 *
 * @param sources by state, those whom it can infect
 * @param to the state that it leads to unless a source has its own, by which imports name it
 * @param transmission contacts per day, by infectious state
 * @param susceptibility the chance that a contact infects, whatever the state of the person met
 * @param counts the flows that each infection adds to
 */
public record Infection(
    String name,
    Map<Integer, Source> sources,
    int to,
    Map<Integer, Expression> transmission,
    Expression susceptibility,
    List<String> counts,
    Place place)
    implements Serializable {
  /** The chance that a contact infects somebody in one state, and the state that it leads to. */
  public record Source(Expression chance, int to) implements Serializable {}
}
