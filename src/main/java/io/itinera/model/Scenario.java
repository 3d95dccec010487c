package io.itinera.model;

import io.itinera.problem.Place;
import java.util.List;
import java.util.Map;

/**
 * Everything that is simulated, with numbers still as expressions.
 *
 * @param dailyEuler whether the mean-field engine takes one Euler step a day
 */
public record Scenario(
    String name,
    String description,
    Timeline timeline,
    Regions regions,
    Mobility mobility,
    Disease disease,
    Definitions definitions,
    List<Initial> initial,
    List<Imports> imports,
    List<Reporting> reporting,
    Measures measures,
    boolean dailyEuler,
    Place place) {

  /** Evaluates the scenario as written. */
  public Model model() {
    return model(Map.of());
  }

  /** Evaluates the scenario with some parameters replaced by numbers. */
  public Model model(Map<String, Double> parameters) {
    return new Model(this, new Evaluator(this, parameters));
  }
}
