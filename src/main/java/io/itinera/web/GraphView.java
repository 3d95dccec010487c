package io.itinera.web;

import io.itinera.model.disease.Disease;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A disease's graph as the page draws it.
 *
 * @param boxes each is a state or, in a large graph, the sum that a state is named after
 * @param edges the transitions, and the infections of the first state, between boxes
 * @param reinfections the infections of other states
 */
record GraphView(List<Box> boxes, List<List<Integer>> edges, List<List<Integer>> reinfections) {
  private static final int MOST_BOXES = 16;

  /** {@code states} are those whose people it counts. */
  record Box(String name, List<Integer> states) {}

  static GraphView of(Disease disease) {
    List<String> labels = labels(disease);
    Map<String, List<Integer>> members = new LinkedHashMap<>();
    for (int state = 0; state < labels.size(); state++) {
      members.computeIfAbsent(labels.get(state), label -> new ArrayList<>()).add(state);
    }
    List<String> names = List.copyOf(members.keySet());
    IntUnaryOperator box = state -> names.indexOf(labels.get(state));
    List<List<Integer>> infections =
        between(
            box,
            disease.infections().stream()
                .flatMap(one -> one.sources().entrySet().stream())
                .filter(source -> !source.getValue().chance().toString().equals("0"))
                .map(source -> List.of(source.getKey(), source.getValue().to())));
    return new GraphView(
        members.entrySet().stream()
            .map(entry -> new Box(entry.getKey(), entry.getValue()))
            .toList(),
        Stream.concat(
                infections.stream().filter(edge -> edge.get(0) == Disease.SUSCEPTIBLE),
                between(
                    box, disease.transitions().stream().map(way -> List.of(way.from(), way.to())))
                    .stream())
            .distinct()
            .toList(),
        infections.stream().filter(edge -> edge.get(0) != Disease.SUSCEPTIBLE).toList());
  }

  /** The states' own names if they are few, else their narrowest sums', else their widest. */
  private static List<String> labels(Disease disease) {
    List<String> narrow = sums(disease, Comparator.comparingInt(String::length));
    return disease.states().size() <= MOST_BOXES
        ? disease.states()
        : Set.copyOf(narrow).size() <= MOST_BOXES
            ? narrow
            : sums(disease, Comparator.comparingInt(name -> -name.length()));
  }

  private static List<String> sums(Disease disease, Comparator<String> preference) {
    return IntStream.range(0, disease.states().size())
        .mapToObj(
            state ->
                disease.sums().entrySet().stream()
                    .filter(
                        sum ->
                            sum.getValue().contains(state)
                                && disease.states().get(state).startsWith(sum.getKey() + "_"))
                    .map(Map.Entry::getKey)
                    .max(preference)
                    .orElse(disease.states().get(state)))
        .toList();
  }

  private static List<List<Integer>> between(IntUnaryOperator box, Stream<List<Integer>> ways) {
    return ways.map(way -> List.of(box.applyAsInt(way.get(0)), box.applyAsInt(way.get(1))))
        .filter(edge -> !edge.get(0).equals(edge.get(1)))
        .distinct()
        .toList();
  }
}
