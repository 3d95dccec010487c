package io.itinera.model;

import static java.util.Objects.requireNonNull;

import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Imports;
import io.itinera.model.disease.Initial;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Reporting;
import io.itinera.model.expression.Definitions;
import io.itinera.model.expression.Noise;
import io.itinera.model.expression.Timeline;
import io.itinera.model.intervention.Intervention;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.model.travel.Mobility;
import io.itinera.problem.Place;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * Everything that is simulated, with numbers still as expressions.
 *
 * @param counterfactuals by name, the whole list of interventions that each has in place of the
 *     baseline's
 * @param dailyEuler whether the mean-field engine takes one Euler step a day
 */
public record Scenario(
    String name,
    String description,
    Timeline timeline,
    Strata strata,
    Mobility mobility,
    Disease disease,
    Definitions definitions,
    List<Initial> initial,
    List<Imports> imports,
    List<Reporting> reporting,
    List<Intervention> interventions,
    Map<String, List<Intervention>> counterfactuals,
    Measures measures,
    boolean dailyEuler,
    Place place)
    implements Serializable {

  public Regions regions() {
    return strata.regions();
  }

  /** The scenario of one of its counterfactuals, which has the same measures. */
  public Scenario counterfactual(String which) {
    return new Scenario(
        name + ": " + which,
        description,
        timeline,
        strata,
        mobility,
        disease,
        definitions,
        initial,
        imports,
        reporting,
        requireNonNull(counterfactuals.get(which)),
        Map.of(),
        measures,
        dailyEuler,
        place);
  }

  /** Evaluates the scenario as written. */
  public Model model() {
    return model(Map.of());
  }

  /** Evaluates the scenario with some parameters replaced by numbers. */
  public Model model(Map<String, Double> parameters) {
    return new Model(this, parameters, null);
  }

  /** Likewise, with noise that is already drawn. */
  public Model model(Map<String, Double> parameters, Noise noise) {
    return new Model(this, parameters, noise);
  }

  public boolean hasNoise() {
    return !definitions.noise().isEmpty();
  }
}
