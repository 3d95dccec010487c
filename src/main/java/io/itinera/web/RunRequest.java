package io.itinera.web;

import io.itinera.config.lesson.ClassroomScenario;
import io.itinera.problem.Place;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a request asks for. Only the scenario has to be there.
 *
 * @param text the content of a scenario that is not on the server
 * @param person whose story is wanted
 */
record RunRequest(
    @Nullable String scenario,
    @Nullable String text,
    @Nullable Map<String, Double> parameters,
    @Nullable String seed,
    @Nullable String counterfactual,
    @Nullable List<ClassroomScenario.Action> actions,
    int person) {
  private static final int MOST_ACTIONS = 50;
  private static final int LATEST_DAY = 40_000;

  Catalogue.Opened open(Catalogue catalogue) {
    return catalogue.open(Objects.requireNonNullElse(scenario, ""), text);
  }

  ClassroomScenario.Choices choices() {
    Map<String, Double> values = Objects.requireNonNullElse(parameters, Map.of());
    List<ClassroomScenario.Action> done = Objects.requireNonNullElse(actions, List.of());
    if (values.values().stream().anyMatch(value -> value == null || !Double.isFinite(value))
        || done.size() > MOST_ACTIONS
        || done.stream()
            .anyMatch(
                one ->
                    one == null
                        || one.kind() == null
                        || one.region() == null
                        || one.day() < 0
                        || one.day() > LATEST_DAY)) {
      throw Place.of("the address")
          .problem(
              "its settings are damaged, or it has more than " + MOST_ACTIONS + " actions",
              "Choose the scenario from the menu again.");
    }
    return new ClassroomScenario.Choices(values, seed, counterfactual, done);
  }
}
