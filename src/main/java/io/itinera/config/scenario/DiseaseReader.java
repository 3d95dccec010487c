package io.itinera.config.scenario;

import io.itinera.config.document.Documents;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Duration;
import io.itinera.model.disease.Infection;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Transition;
import io.itinera.model.expression.Expression;
import io.itinera.table.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a disease: a preset's name, a file, or the graph itself. */
final class DiseaseReader {
  static final List<String> PRESETS = List.of("sir", "seir", "seair", "eight-compartment");

  /** Names that output tables already use. */
  private static final Set<String> RESERVED = Set.of(Measures.INFECTIONS, "date", "region");

  private static final int MOST_STATES = 500;

  private final Inputs inputs;
  private final List<String> states = new ArrayList<>();

  private DiseaseReader(Inputs inputs) {
    this.inputs = inputs;
  }

  static Disease read(Node node, Inputs inputs) {
    return new DiseaseReader(inputs).graph(resolve(node, inputs));
  }

  private static Node resolve(Node node, Inputs inputs) {
    if (node.isMap()) {
      if (!node.has("preset")) {
        return node;
      }
      Node graph =
          resolve(node.allow("preset", "susceptibility", "infectiousness").get("preset"), inputs);
      Node written = graph.get("infection");
      List<Node> infections = new ArrayList<>(written.items());
      for (String key : node.without("preset").entries().keySet()) {
        infections.replaceAll(infection -> infection.with(key, node.orEmpty(key)));
      }
      return graph.with(
          "infection",
          written.isList() ? Node.list(written.place(), infections) : infections.get(0));
    }
    String name = node.text();
    if (!PRESETS.contains(name)) {
      if (!name.contains(".")) {
        throw node.place().unknown("disease", name, PRESETS);
      }
      return inputs.document(inputs.path(node));
    }
    return inputs.cached(Node.class, List.of(name, node.place()), () -> preset(name, node));
  }

  private static Node preset(String name, Node node) {
    return Documents.parse(
        TextFiles.resource("config/presets/" + name + ".yaml"),
        node.place() + " (preset " + name + ")");
  }

  private Disease graph(Node node) {
    node.allow("format", "states", "infection", "transitions", "mixing", "dead");
    for (Node state : node.get("states").items()) {
      if (states.contains(measureName(state))) {
        throw state.problem("state '" + state.text() + "' is listed twice", "Keep one.");
      }
      if (states.size() == MOST_STATES) {
        throw state.problem(
            "there are more than " + MOST_STATES + " states",
            "Replace chains of states by gamma durations.");
      }
      states.add(state.text());
    }
    InfectionsReader reader = new InfectionsReader(states, inputs);
    List<Infection> infections = reader.read(node.get("infection"), this::counts);
    if (infections.stream().noneMatch(one -> one.sources().containsKey(Disease.SUSCEPTIBLE))) {
      throw node.get("infection")
          .problem(
              "infection must lead from the first state, " + states.get(0) + ", to another",
              "List the susceptible state first.");
    }
    List<Transition> transitions = new ArrayList<>();
    inputs.problems.each(
        node.orEmpty("transitions").items(),
        item -> {
          Transition transition = transition(item);
          checkAgainstSiblings(transition, transitions);
          transitions.add(transition);
        });
    Set<Integer> dead =
        node.find("dead")
            .map(list -> states(list, states))
            .orElseGet(
                () ->
                    transitions.stream()
                        .filter(way -> way.counts().contains("deaths"))
                        .map(Transition::to)
                        .collect(Collectors.toUnmodifiableSet()));
    return new Disease(
        List.copyOf(states),
        infections,
        reader.infectiousnessShape(node.get("infection")),
        List.copyOf(transitions),
        mixing(node, infections),
        dead);
  }

  private Set<Integer> mixing(Node node, List<Infection> infections) {
    if (!node.has("mixing")) {
      return IntStream.range(0, states.size()).boxed().collect(Collectors.toUnmodifiableSet());
    }
    Set<Integer> mixing = states(node.get("mixing"), states);
    Set<Integer> involved = new TreeSet<>();
    infections.forEach(
        one -> {
          involved.addAll(one.sources().keySet());
          involved.addAll(one.transmission().keySet());
        });
    for (int state : involved) {
      if (!mixing.contains(state)) {
        throw node.get("mixing")
            .problem(
                states.get(state) + " takes part in transmission but does not mix",
                "Add it to the list.");
      }
    }
    return mixing;
  }

  private Transition transition(Node node) {
    node.allow("from", "to", "rate", "probability", "duration", "counts");
    int from = state(node.get("from"), states);
    int to = state(node.get("to"), states);
    if (from == to) {
      throw node.problem(
          "the transition leads from " + states.get(from) + " to itself", "Change 'to'.");
    }
    if (node.has("rate") == node.has("duration") || (node.has("rate") && node.has("probability"))) {
      throw node.problem(
          "a transition needs either a rate, or a duration with an optional probability",
          "Write rate: 1/4, or duration: {distribution: gamma, mean: 4, sd: 2}.");
    }
    if (node.has("rate")) {
      return new Transition(
          from, to, inputs.expression(node.get("rate")), null, counts(node), node.place());
    }
    if (from == Disease.SUSCEPTIBLE) {
      throw node.problem(
          "a stay in the first state has no beginning, so it cannot have a duration",
          "Give the transition a rate.");
    }
    return new Transition(
        from,
        to,
        node.find("probability").map(inputs::expression).orElse(null),
        duration(node.get("duration"), inputs),
        counts(node),
        node.place());
  }

  private void checkAgainstSiblings(Transition transition, List<Transition> earlier) {
    String state = states.get(transition.from());
    for (Transition sibling : earlier) {
      if (sibling.from() != transition.from()) {
        continue;
      }
      if ((sibling.duration() == null) != (transition.duration() == null)) {
        throw transition
            .place()
            .problem(
                "the ways out of " + state + " mix rates and durations",
                "Give all of them rates, or all of them durations.");
      }
      if (sibling.weight() == null && transition.weight() == null) {
        throw transition
            .place()
            .problem(
                "two ways out of " + state + " have no probability",
                "Give a probability to all but one.");
      }
    }
  }

  static Duration duration(Node node, Inputs inputs) {
    if (!node.isMap()) {
      throw node.problem(
          "a duration needs a distribution",
          "Write {distribution: exponential, mean: 4}, or use gamma, lognormal or fixed.");
    }
    String name =
        node.allow("distribution", "mean", "sd", "shape")
            .get("distribution")
            .choice("distribution", "exponential", "gamma", "lognormal", "fixed");
    Duration.Family family = Duration.Family.valueOf(name.toUpperCase(Locale.ROOT));
    Expression mean = inputs.expression(node.get("mean"));
    if (family == Duration.Family.EXPONENTIAL || family == Duration.Family.FIXED) {
      node.allow("distribution", "mean");
      return new Duration(family, mean, null, false);
    }
    boolean byShape = family == Duration.Family.GAMMA && node.has("shape");
    if (node.has("shape") && (node.has("sd") || !byShape)) {
      throw node.get("shape")
          .problem(
              "'shape' is only for a gamma duration that has no 'sd'", "Give 'mean' and 'sd'.");
    }
    return new Duration(
        family, mean, inputs.expression(node.get(byShape ? "shape" : "sd")), byShape);
  }

  private List<String> counts(Node node) {
    for (Node name : node.orEmpty("counts").items()) {
      if (states.contains(measureName(name))) {
        throw name.problem(
            "'" + name.text() + "' is already a state", "Give the count another name.");
      }
    }
    return node.orEmpty("counts").items().stream().map(Node::text).distinct().toList();
  }

  private static String measureName(Node node) {
    if (!Expression.isName(node.text()) || RESERVED.contains(node.text())) {
      throw node.problem(
          "'" + node.text() + "' cannot name a state or a count",
          "Use letters, digits and _, beginning with a letter, and not infections, date or"
              + " region.");
    }
    return node.text();
  }

  static int state(Node node, List<String> states) {
    if (!states.contains(node.text())) {
      throw node.place().unknown("state", node.text(), states);
    }
    return states.indexOf(node.text());
  }

  static Set<Integer> states(Node list, List<String> states) {
    return list.items().stream()
        .map(item -> state(item, states))
        .collect(Collectors.toUnmodifiableSet());
  }
}
