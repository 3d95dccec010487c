package io.itinera.config.scenario;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.disease.Disease;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Values;
import io.itinera.model.intervention.Effect;
import io.itinera.problem.Spelling;
import java.util.Set;

/** Reads the interventions that act person by person. */
final class PersonalEffects {
  private final Disease disease;
  private final Inputs inputs;

  PersonalEffects(Disease disease, Inputs inputs) {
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
    Expression probability =
        inputs.expression(
            node.allow("probability", "delay", "days", "lookback").get("probability"));
    Expression delay = inputs.expression(node, "delay", 0);
    Expression days = inputs.expression(node, "days", 14);
    Expression lookback = inputs.expression(node, "lookback", 14);
    return values ->
        new Effect.Tracing(
            values.share(probability, "probability"),
            values.days(delay, "delay", 0),
            values.days(days, "number of days", 0),
            values.days(lookback, "lookback", 0));
  }

  private Set<Integer> infectedStates(Node node) {
    Set<Integer> states = DiseaseReader.states(node, disease.states());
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
