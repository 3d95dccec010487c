package io.itinera.config.disease;

import io.itinera.config.document.Node;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Infection;
import io.itinera.model.disease.Transition;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Templates;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A graph with one infection, and the part that each of its states plays when it is copied for
 * variants.
 */
final class BaseGraph {
  final Node node;
  final Disease disease;
  final Infection infection;

  /** The living states after infection, and those of them in which it is over. */
  final BitSet course;

  final BitSet recovered = new BitSet();

  /** The states whose entry is what severity makes more or less likely. */
  private final Set<Integer> severe;

  BaseGraph(Node node, Disease disease) {
    this.node = node;
    this.disease = disease;
    if (disease.infections().size() > 1) {
      throw node.get("infection")
          .problem(
              "'variants' and 'vaccines' copy a graph that has one infection, and this has several",
              "Keep one, or write the whole graph out without them.");
    }
    infection = disease.infections().get(0);
    course = disease.following(disease.infections());
    disease.dead().forEach(course::clear);
    severe = node.find("severe").map(this::states).orElse(disease.dead());
    findRecovered();
    for (Transition way : disease.transitions()) {
      if (!course.get(way.from()) && course.get(way.to())) {
        throw way.place()
            .problem(
                "this leads to " + name(way.to()) + " without an infection, so it has no variant",
                "Lead it to a state of its own, or use 'vaccines'.");
      }
    }
  }

  private void findRecovered() {
    BitSet carriers = disease.carriers();
    if (node.has("recovered")) {
      states(node.get("recovered")).forEach(recovered::set);
    } else {
      course.stream()
          .filter(state -> !carriers.get(state) && disease.mixing().contains(state))
          .filter(
              state ->
                  waysOut(state).isEmpty()
                      || waysOut(state).stream().anyMatch(way -> way.to() == Disease.SUSCEPTIBLE))
          .forEach(recovered::set);
      if (recovered.cardinality() > 1 && disease.dead().isEmpty() && !node.has("dead")) {
        throw node.problem(
            "an infection ends in "
                + Spelling.list(recovered.stream().mapToObj(this::name).toList())
                + ", and the graph does not say who is alive",
            "List those who can be infected again under 'recovered', or the others under 'dead'.");
      }
    }
    infection.sources().keySet().stream().filter(course::get).forEach(recovered::set);
    recovered.stream()
        .filter(state -> carriers.get(state) || !course.get(state))
        .forEach(
            state -> {
              throw node.find("recovered")
                  .orElse(node.get("infection"))
                  .problem(
                      name(state) + " is not a state in which an infection is over",
                      "Remove it, or write the whole graph out without 'variants' and 'vaccines'.");
            });
  }

  private Set<Integer> states(Node list) {
    return list.items().stream()
        .map(
            name ->
                disease
                    .states()
                    .indexOf(name.choice("state", disease.states().toArray(String[]::new))))
        .collect(Collectors.toSet());
  }

  String name(int state) {
    return disease.states().get(state);
  }

  List<Transition> waysOut(int state) {
    return disease.transitions().stream().filter(way -> way.from() == state).toList();
  }

  private boolean isSevere(Transition way) {
    return severe.contains(way.to())
        && !severe.contains(way.from())
        && course.get(way.from())
        && !recovered.get(way.from());
  }

  /** Refuses a change of severity that the graph has no place for. */
  void checkSeverity(Place place) {
    List<Transition> ways = disease.transitions().stream().filter(this::isSevere).toList();
    if (ways.isEmpty()) {
      throw place.problem(
          "the disease has no severe outcome for this to change",
          "Name the state, as in severe: H, beside the graph's states or its preset.");
    }
    for (Transition way : ways) {
      if (waysOut(way.from()).stream().allMatch(this::isSevere)) {
        throw place.problem(
            "everybody in "
                + name(way.from())
                + " goes on to "
                + name(way.to())
                + ", so there is no chance for this to change",
            "Name under 'severe' the first state that only severe cases enter.");
      }
    }
  }

  /**
   * The rate or probability of a way out, where the chance of severe disease is multiplied, up to
   * 1. The other ways make room in proportion, so a state that is left by rates keeps its mean
   * stay. Empty if it is as written.
   */
  Optional<Expression> weight(Transition way, Expression severity) {
    List<Transition> ways = waysOut(way.from());
    Expression weight = way.weight();
    if (weight == null || ways.stream().noneMatch(this::isSevere)) {
      return Optional.empty();
    }
    Place place = severity.place();
    Expression all = way.duration() == null ? sum(ways.stream()) : Expression.constant(1, place);
    Expression bad =
        ways.stream().anyMatch(one -> isSevere(one) && one.weight() == null)
            ? Templates.fill("1 - a", place, sum(ways.stream().filter(one -> !isSevere(one))))
            : sum(ways.stream().filter(this::isSevere));
    return Optional.of(
        Templates.fill(
            isSevere(way)
                ? "a * if(b * c > d, d / c, b)"
                : "a * if(d > c, max(0, d - b * c) / (d - c), 1)",
            weight.place(),
            weight,
            severity,
            bad,
            all));
  }

  private static Expression sum(Stream<Transition> ways) {
    return ways.flatMap(way -> Stream.ofNullable(way.weight()))
        .reduce((a, b) -> Templates.fill("a + b", a.place(), a, b))
        .orElseThrow();
  }
}
