package io.itinera.config.disease;

import static java.util.Objects.requireNonNull;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Duration;
import io.itinera.model.disease.Infection;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Transition;
import io.itinera.model.expression.Expression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a disease's graph, once any preset and shorthand are written out. */
public final class DiseaseReader {
  /** Names that output tables already use. */
  private static final Set<String> RESERVED = Set.of(Measures.INFECTIONS, "date", "region");

  private static final int MOST_STATES = 500;

  private final Inputs inputs;
  private final List<String> states = new ArrayList<>();
  private final Map<String, List<Integer>> sums = new LinkedHashMap<>();

  private DiseaseReader(Inputs inputs) {
    this.inputs = inputs;
  }

  public static Disease read(Node node, Inputs inputs) {
    return new DiseaseReader(inputs).graph(node);
  }

  private Disease graph(Node node) {
    node.allow(
        "format", "states", "infection", "transitions", "mixing", "dead", "sums", "capacity");
    for (Node state : node.get("states").items()) {
      if (states.contains(measureName(state))) {
        throw state.problem("state '" + state.text() + "' is listed twice", "Keep one.");
      }
      if (states.size() == MOST_STATES) {
        throw state.problem(
            "there are more than " + MOST_STATES + " states",
            "Replace chains of states by gamma durations, or use fewer variants and vaccines.");
      }
      states.add(state.text());
    }
    node.orEmpty("sums").entries().forEach(this::addSum);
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
            .map(list -> states(list, states, sums))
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
        dead,
        Collections.unmodifiableMap(sums),
        capacity(node.orEmpty("capacity")));
  }

  private void addSum(String name, Node members) {
    if (states.contains(measureName(Node.scalar(members.place(), name)))) {
      throw members.problem("'" + name + "' is already a state", "Give the sum another name.");
    }
    if (members.items().isEmpty()) {
      throw members.problem("the sum has no states", "List them, as in " + name + ": [H, ICU].");
    }
    sums.put(name, states(members, states, sums).stream().sorted().toList());
  }

  private Map<String, Expression> capacity(Node node) {
    Map<String, Expression> capacity = new LinkedHashMap<>();
    node.entries()
        .forEach(
            (name, beds) -> {
              states(Node.scalar(beds.place(), name), states, sums);
              capacity.put(name, inputs.expression(beds));
            });
    return Collections.unmodifiableMap(capacity);
  }

  private Set<Integer> mixing(Node node, List<Infection> infections) {
    if (!node.has("mixing")) {
      return IntStream.range(0, states.size()).boxed().collect(Collectors.toUnmodifiableSet());
    }
    Set<Integer> mixing = states(node.get("mixing"), states, sums);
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

  public static Duration duration(Node node, Inputs inputs) {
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
      if (states.contains(measureName(name)) || sums.containsKey(name.text())) {
        throw name.problem(
            "'" + name.text() + "' is already a state or a sum", "Give the count another name.");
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

  public static int state(Node node, List<String> states) {
    if (!states.contains(node.text())) {
      throw node.place().unknown("state", node.text(), states);
    }
    return states.indexOf(node.text());
  }

  /** Where one state is needed, a sum stands for its first. */
  public static int state(Node node, Disease disease) {
    return Collections.min(states(Node.scalar(node.place(), node.text()), disease));
  }

  /** A sum stands for all its states. */
  public static Set<Integer> states(Node list, Disease disease) {
    return states(list, disease.states(), disease.sums());
  }

  private static Set<Integer> states(
      Node list, List<String> states, Map<String, List<Integer>> sums) {
    return list.items().stream()
        .flatMap(
            item ->
                sums.containsKey(item.text())
                    ? requireNonNull(sums.get(item.text())).stream()
                    : Stream.of(state(item, states)))
        .collect(Collectors.toUnmodifiableSet());
  }
}
