package io.itinera.config.disease;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.AgeRange;
import io.itinera.table.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A disease's {@code defaults}: the parameters that a scenario has unless it gives its own. */
final class Defaults {
  /**
   * The European Standard Population of 2013 (Eurostat), per 100,000, in steps of five years from 0
   * to 99.
   */
  private static final int[] STANDARD = {
    5000, 5500, 5500, 5500, 6000, 6000, 6500, 7000, 7000, 7000, 7000, 6500, 6000, 5500, 5000, 4000,
    2500, 1500, 800, 200
  };

  private static final int OLDEST = 5 * STANDARD.length - 1;

  private Defaults() {}

  static Node addTo(Node scenario, Node disease, Supplier<List<String>> ages, Inputs inputs) {
    Node years = disease.orEmpty("years");
    if (!years.isEmpty()
        && disease.orEmpty("defaults").entries().values().stream().noneMatch(Node::isMap)) {
      throw years.problem(
          "the disease has no defaults by age for this to choose among", "Remove 'years'.");
    }
    Node parameters = scenario.orEmpty("parameters");
    for (Map.Entry<String, Node> entry : disease.orEmpty("defaults").entries().entrySet()) {
      String name = entry.getKey();
      Node value = entry.getValue();
      if (Stream.of("parameters", "splines", "noise", "drift")
          .noneMatch(section -> scenario.orEmpty(section).has(name))) {
        inputs.excuse(name);
        parameters =
            parameters.with(
                name,
                value.isMap() ? byGroup(value, ages.get(), years, scenario.get("disease")) : value);
      }
    }
    return disease.has("defaults") ? scenario.with("parameters", parameters) : scenario;
  }

  /** Values by years of age, as values by the scenario's groups. */
  private static Node byGroup(Node table, List<String> groups, Node years, Node disease) {
    years.allow(groups);
    if (groups.size() == 1) {
      return mean(
          table,
          years
              .find(groups.get(0))
              .map(own -> range(own.text(), own))
              .orElse(new AgeRange(0, OLDEST)));
    }
    Map<String, Node> values = new LinkedHashMap<>();
    for (String group : groups) {
      values.put(
          group,
          mean(
              table,
              years
                  .find(group)
                  .map(own -> range(own.text(), own))
                  .or(() -> AgeRange.of(group))
                  .orElseThrow(
                      () ->
                          disease.problem(
                              "the disease's defaults go by years of age, and '"
                                  + group
                                  + "' does not say which it has",
                              "Name the groups like 0-19 and 65+, or add years: {"
                                  + group
                                  + ": 20-64} beside 'preset'."))));
    }
    return Node.map(table.place(), values);
  }

  private static AgeRange range(String label, Node node) {
    return AgeRange.of(label)
        .orElseThrow(
            () ->
                node.problem(
                    "'" + label + "' is not a range of ages", "Write it like 20-64 or 65+."));
  }

  /** Each year counts as much as it does in the standard population. */
  private static Node mean(Node table, AgeRange ages) {
    double sum = 0;
    double people = 0;
    for (int year = Math.min(OLDEST, ages.youngest());
        year <= Math.min(OLDEST, ages.oldest());
        year++) {
      sum += STANDARD[year / 5] * at(table, year);
      people += STANDARD[year / 5];
    }
    return Node.scalar(table.place(), Numbers.significant(sum / people, 6));
  }

  private static double at(Node table, int year) {
    List<Node> values =
        table.entries().entrySet().stream()
            .filter(
                entry -> range(entry.getKey(), entry.getValue()).contains(new AgeRange(year, year)))
            .map(Map.Entry::getValue)
            .toList();
    if (values.size() != 1) {
      throw table.problem(
          "there are " + values.size() + " values for the age of " + year,
          "Give ranges that cover each age once.");
    }
    return values.get(0).expression().number();
  }
}
