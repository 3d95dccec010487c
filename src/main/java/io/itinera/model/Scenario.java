package io.itinera.model;

import static java.util.Objects.requireNonNull;

import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Imports;
import io.itinera.model.disease.Initial;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Reporting;
import io.itinera.model.expression.Definitions;
import io.itinera.model.expression.Drift;
import io.itinera.model.expression.Noise;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Timeline;
import io.itinera.model.intervention.Intervention;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.Setting;
import io.itinera.model.travel.Mobility;
import io.itinera.problem.Place;
import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Everything that is simulated, with numbers still as expressions.
 *
 * @param counterfactuals by name, the whole list of interventions that each has in place of the
 *     baseline's
 * @param lastFrozenDay the latest day at whose value an intervention freezes something; else -1
 * @param dailyEuler whether the mean-field engine takes one Euler step a day
 */
public record Scenario(
    String name,
    String description,
    Timeline timeline,
    Strata strata,
    Mobility mobility,
    Disease disease,
    List<Setting> settings,
    Definitions definitions,
    List<Initial> initial,
    List<Imports> imports,
    List<Reporting> reporting,
    List<Intervention> interventions,
    Map<String, List<Intervention>> counterfactuals,
    Measures measures,
    Dependence dependence,
    int lastFrozenDay,
    boolean dailyEuler,
    Place place)
    implements Serializable {

  /** The name of the arm that is the scenario itself. */
  public static final String BASELINE = "baseline";

  public Regions regions() {
    return strata.regions();
  }

  /** The scenario of one of its counterfactuals, which has the same measures. */
  public Scenario counterfactual(String which) {
    return copy(
        name + ": " + which,
        timeline,
        mobility,
        definitions,
        requireNonNull(counterfactuals.get(which)),
        Map.of());
  }

  /** The interventions of the baseline and of every counterfactual. Those they share repeat. */
  public Stream<Intervention> interventionsOfAllArms() {
    return Stream.concat(Stream.of(interventions), counterfactuals.values().stream())
        .flatMap(List::stream);
  }

  /** Evaluates the scenario as written. */
  public Model model() {
    return model(Map.of());
  }

  /** Evaluates the scenario with some parameters replaced by numbers. */
  public Model model(Map<String, Double> parameters) {
    return new Model(this, constants(parameters), null);
  }

  /** Likewise, with noise that is already drawn. */
  public Model model(Map<String, Double> parameters, Noise noise) {
    return new Model(this, constants(parameters), noise);
  }

  /** Likewise, with values that may differ by stratum. */
  public Model modelOf(Map<String, Quantity> parameters) {
    return new Model(this, parameters, null);
  }

  private static Map<String, Quantity> constants(Map<String, Double> parameters) {
    Map<String, Quantity> constants = new HashMap<>();
    parameters.forEach((name, value) -> constants.put(name, Quantity.constant(value)));
    return constants;
  }

  /**
   * The same scenario, ended early. Its values on later days are neither evaluated nor checked,
   * unless a freeze needs them.
   */
  public Scenario firstDays(int days) {
    Timeline shorter = new Timeline(timeline.start(), Math.max(days, lastFrozenDay + 1));
    return copy(name, shorter, mobility, definitions, interventions, counterfactuals);
  }

  /**
   * As it could be known on the evening of a day: from then on covariates keep their values, and
   * the last week's trips repeat.
   */
  public Scenario knownThrough(int day) {
    Map<String, Quantity> covariates = new LinkedHashMap<>();
    definitions
        .covariates()
        .forEach(
            (key, values) ->
                covariates.put(
                    key,
                    Quantity.over(
                        List.of(values),
                        1,
                        (time, region) ->
                            values.at(Math.min(time, Math.nextDown(day + 1.0)), region))));
    BitSet everywhere = new BitSet();
    everywhere.set(0, regions().size());
    int week = Math.min(7, day + 1);
    Mobility trips =
        mobility.replacing(
            everywhere,
            later -> later <= day ? null : mobility.on(day + 1 - week + (later - day - 1) % week));
    Definitions known =
        new Definitions(
            definitions.parameters(),
            definitions.splines(),
            covariates,
            definitions.noise(),
            definitions.drifts());
    return copy(name, timeline, trips, known, interventions, counterfactuals);
  }

  private Scenario copy(
      String name,
      Timeline timeline,
      Mobility mobility,
      Definitions definitions,
      List<Intervention> interventions,
      Map<String, List<Intervention>> counterfactuals) {
    return new Scenario(
        name,
        description,
        timeline,
        strata,
        mobility,
        disease,
        settings,
        definitions,
        initial,
        imports,
        reporting,
        interventions,
        counterfactuals,
        measures,
        dependence,
        lastFrozenDay,
        dailyEuler,
        place);
  }

  /** The first day after some day on which the rates have to be evaluated again; else the end. */
  int nextEvaluation(int day) {
    int next = dependence.daily() ? day + 1 : timeline.days();
    for (Drift drift : definitions.drifts()) {
      next = Math.min(next, (day / drift.days() + 1) * drift.days());
    }
    return next;
  }

  public boolean hasSettings() {
    return !settings.isEmpty();
  }

  /** Whether travel or commuting leads from one of some blocks of regions to another. */
  public boolean joins(int[] blocks) {
    return mobility.joins(blocks)
        || settings.stream()
            .filter(Setting::hasCommuters)
            .flatMap(setting -> setting.groups().members().stream())
            .anyMatch(some -> blocks[some.place()] != blocks[strata.region(some.stratum())]);
  }

  public boolean hasDrift() {
    return !definitions.drifts().isEmpty();
  }

  public boolean hasNoise() {
    return !definitions.noise().isEmpty();
  }
}
