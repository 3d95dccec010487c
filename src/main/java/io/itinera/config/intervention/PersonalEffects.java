package io.itinera.config.intervention;

import io.itinera.config.disease.DiseaseReader;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.disease.Disease;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Values;
import io.itinera.model.intervention.Effect;
import io.itinera.model.setting.Setting;
import io.itinera.problem.Spelling;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Reads the interventions that act person by person. */
final class PersonalEffects {
  private final Disease disease;
  private final List<Setting> settings;
  private final Inputs inputs;

  PersonalEffects(Disease disease, List<Setting> settings, Inputs inputs) {
    this.settings = settings;
    this.disease = disease;
    this.inputs = inputs;
  }

  Values.Recipe<Effect> stayHome(Node node) {
    Set<Integer> states =
        infectedStates(node.allow("states", "compliance", "contacts").get("states"));
    Expression compliance = inputs.expression(node, "compliance", 1);
    Expression contacts = inputs.expression(node, "contacts", 0);
    return values ->
        new Effect.StayHome(
            states,
            values.share(compliance, "compliance"),
            values.share(contacts, "share of contacts"));
  }

  Values.Recipe<Effect> testing(Node node) {
    Set<Integer> states =
        infectedStates(
            node.allow("states", "probability", "days", "contacts", "tracing").get("states"));
    Expression probability = inputs.expression(node.get("probability"));
    Expression days = inputs.expression(node, "days", 10);
    Expression contacts = inputs.expression(node, "contacts", 0);
    Values.Recipe<Effect.Tracing> tracing = node.find("tracing").map(this::tracing).orElse(null);
    return values ->
        new Effect.Testing(
            states,
            values.share(probability, "probability"),
            values.days(days, "number of days", 0),
            values.share(contacts, "share of contacts"),
            tracing == null ? null : tracing.apply(values));
  }

  private Values.Recipe<Effect.Tracing> tracing(Node node) {
    node.allow("probability", "delay", "days", "lookback", "others", "closes");
    Node probability = node.has("closes") ? node.orEmpty("probability") : node.get("probability");
    List<Expression> probabilities =
        probability.isMap() || probability.isEmpty()
            ? bySetting(probability)
            : Collections.nCopies(Math.max(1, settings.size()), inputs.expression(probability));
    if (node.has("others") && settings.isEmpty()) {
      throw node.get("others")
          .problem(
              "the uninfected are traced only in a scenario with settings",
              "Add some; settings: {community: {weight: 1}} is enough.");
    }
    if (node.has("others")
        && (probability.isEmpty()
            || (probability.isMap() && !probability.has(Setting.COMMUNITY_NAME)))) {
      throw node.get("others")
          .problem(
              "nobody is traced in the community",
              "Give 'probability' a value for it, or remove this.");
    }
    node.orEmpty("closes")
        .entries()
        .forEach(
            (name, length) -> {
              if (settings.get(Setting.find(settings, name, length.place())).kind()
                  != Setting.Kind.GROUP) {
                throw length.problem(
                    "only a setting of kind: group can be closed after a case",
                    "To quarantine a household, give it a 'probability'.");
              }
            });
    List<Expression> closures = bySetting(node.orEmpty("closes"));
    Expression others = inputs.expression(node, "others", 0);
    Expression delay = inputs.expression(node, "delay", 0);
    Expression days = inputs.expression(node, "days", 14);
    Expression lookback = inputs.expression(node, "lookback", 14);
    return values ->
        new Effect.Tracing(
            probabilities.stream().map(one -> values.share(one, "probability")).toList(),
            values.days(delay, "delay", 0),
            values.days(days, "number of days", 0),
            values.days(lookback, "lookback", 0),
            values.within(others, "number of other contacts", 0, 10_000),
            closures.stream().map(one -> values.days(one, "number of days", 0)).toList());
  }

  /** A number for each setting, which is 0 for those that a map leaves out. */
  private List<Expression> bySetting(Node map) {
    Expression[] numbers = new Expression[Math.max(1, settings.size())];
    Arrays.fill(numbers, Expression.constant(0, map.place()));
    map.entries()
        .forEach(
            (name, value) ->
                numbers[Setting.find(settings, name, value.place())] = inputs.expression(value));
    return List.of(numbers);
  }

  private Set<Integer> infectedStates(Node node) {
    Set<Integer> states = DiseaseReader.states(node, disease);
    if (states.isEmpty() || states.contains(Disease.SUSCEPTIBLE)) {
      throw node.problem(
          "this needs states other than the first, " + disease.states().get(Disease.SUSCEPTIBLE),
          "Use some of: "
              + Spelling.list(disease.states().subList(1, disease.states().size()))
              + ".");
    }
    return states;
  }
}
