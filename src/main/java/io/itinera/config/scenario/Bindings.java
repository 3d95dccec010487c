package io.itinera.config.scenario;

import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.model.expression.Expression;
import io.itinera.problem.Place;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The changes that make a scenario take each of some numbers from a parameter of that number's
 * name.
 */
public final class Bindings {
  private static final Pattern IN_REGION = Pattern.compile("([^.\\[]+)\\[(.+)]");

  private final Node scenario;
  private final Map<String, Map<String, Node>> byRegion = new HashMap<>();
  private Overrides overrides = Overrides.NONE;

  public Bindings(Node scenario) {
    this.scenario = scenario;
  }

  /**
   * Binds a parameter, a path, or a parameter in one region such as beta[04], and gives it a value.
   */
  public void bind(String name, double value, Place place) {
    Node reference = Node.of(Expression.reference(name, place));
    Matcher inRegion = IN_REGION.matcher(name);
    if (inRegion.matches() && Overrides.takesRegion(ScenarioFile.KEYS, inRegion.group(1))) {
      Map<String, Node> parts =
          byRegion.computeIfAbsent(inRegion.group(1), key -> new LinkedHashMap<>());
      parts.put(inRegion.group(2), reference);
      // The node shares the map, so the later regions join it.
      overrides =
          parts.size() > 1
              ? overrides
              : overrides.at(List.of("parameters", inRegion.group(1)), Node.map(place, parts));
    } else {
      List<String> steps = Overrides.steps(scenario, ScenarioFile.KEYS, name, place);
      overrides =
          steps.equals(List.of("parameters", name)) ? overrides : overrides.at(steps, reference);
    }
    overrides =
        overrides.at(List.of("parameters", name), Node.of(Expression.constant(value, place)));
  }

  public Overrides overrides() {
    return overrides;
  }
}
