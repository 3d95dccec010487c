package io.itinera.config.disease;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Infection;
import io.itinera.model.expression.Expression;
import io.itinera.problem.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a disease's {@code infection}, which is one or a list of them. */
public final class InfectionsReader {
  private final List<String> states;
  private final Inputs inputs;

  InfectionsReader(List<String> states, Inputs inputs) {
    this.states = states;
    this.inputs = inputs;
  }

  /** {@code counts} reads the names of the flows that an entry adds to. */
  List<Infection> read(Node list, Function<Node, List<String>> counts) {
    if (list.items().isEmpty()) {
      throw list.problem("there is no infection", "Add one, as in {from: S, to: I, by: {I: 0.3}}.");
    }
    List<Infection> infections = new ArrayList<>();
    for (Node node : list.items()) {
      node.allow("name", "from", "to", "by", "counts", "susceptibility", "infectiousness");
      Node to = node.get("to");
      int usual = target(to.isMap() ? to.get("default") : to);
      List<String> flows = counts.apply(node);
      infections.add(
          new Infection(
              node.text("name", flows.isEmpty() ? states.get(usual) : flows.get(0)),
              sources(node.get("from"), to, usual),
              usual,
              transmission(node.get("by")),
              inputs.expression(node, "susceptibility", 1),
              flows,
              node.place()));
    }
    return List.copyOf(infections);
  }

  /** The gamma shape of infectiousness, which all the infections share; null if there is none. */
  @Nullable Expression infectiousnessShape(Node list) {
    Node first = list.items().get(0).orEmpty("infectiousness");
    for (Node other : list.items()) {
      if (!other.orEmpty("infectiousness").plain().equals(first.plain())) {
        throw other.problem(
            "the infections differ in 'infectiousness'", "Give each of them the same, or none.");
      }
    }
    return first.isEmpty() ? null : inputs.expression(first.allow("shape").get("shape"));
  }

  private Map<Integer, Infection.Source> sources(Node from, Node to, int usual) {
    Map<Integer, Expression> chances = new TreeMap<>();
    if (from.isMap()) {
      from.entries()
          .forEach((name, chance) -> chances.put(state(name, chance), inputs.expression(chance)));
    } else {
      from.items()
          .forEach(
              name ->
                  chances.put(
                      DiseaseReader.state(name, states), Expression.constant(1, name.place())));
    }
    if (chances.isEmpty()) {
      throw from.problem(
          "nobody can be infected", "Name a state, as in from: " + states.get(0) + ".");
    }
    Map<Integer, Integer> targets = new HashMap<>();
    if (to.isMap()) {
      to.without("default")
          .entries()
          .forEach(
              (name, target) -> {
                if (!chances.containsKey(state(name, target))) {
                  throw target.problem(
                      name + " is not in 'from'", "Add it there, or remove it here.");
                }
                targets.put(state(name, target), target(target));
              });
    }
    Map<Integer, Infection.Source> sources = new TreeMap<>();
    chances.forEach(
        (state, chance) -> {
          int target = targets.getOrDefault(state, usual);
          if (target == state) {
            throw to.problem(
                "the infection leads from " + states.get(state) + " to itself",
                "Change 'from' or 'to'.");
          }
          sources.put(state, new Infection.Source(chance, target));
        });
    return Collections.unmodifiableMap(sources);
  }

  private int target(Node node) {
    int state = DiseaseReader.state(node, states);
    if (state == Disease.SUSCEPTIBLE) {
      throw node.problem(
          "infection cannot lead to the first state, " + states.get(0),
          "List the susceptible state first.");
    }
    return state;
  }

  private Map<Integer, Expression> transmission(Node by) {
    Map<Integer, Expression> transmission = new TreeMap<>();
    inputs.problems.each(
        by.entries().entrySet(),
        entry -> {
          int state = state(entry.getKey(), entry.getValue());
          if (state == Disease.SUSCEPTIBLE) {
            throw entry
                .getValue()
                .problem("the susceptible state cannot transmit", "Remove it from 'by'.");
          }
          transmission.put(state, inputs.expression(entry.getValue()));
        });
    return Collections.unmodifiableMap(transmission);
  }

  private int state(String key, Node value) {
    return DiseaseReader.state(Node.scalar(value.place(), key), states);
  }

  /** The infection that an import's {@code state} names by its {@code to}; by default the first. */
  public static int ofImport(Node row, Disease disease) {
    if (!row.has("state")) {
      return 0;
    }
    Node name = row.get("state");
    List<String> targets =
        disease.infections().stream().map(one -> disease.states().get(one.to())).toList();
    String state = disease.states().get(DiseaseReader.state(name, disease));
    if (!targets.contains(state)) {
      throw name.problem(
          "no infection leads to " + name.text(),
          "Use one of: " + Spelling.list(targets.stream().distinct().toList()) + ".");
    }
    return targets.indexOf(state);
  }
}
