package io.itinera.config.disease;

import io.itinera.config.document.Node;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Templates;
import io.itinera.problem.Place;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds the parts of a graph. Each has the place of what the user wrote. */
final class Nodes {
  private Nodes() {}

  static Node names(Place place, Collection<String> names) {
    return Node.list(place, names.stream().map(name -> Node.scalar(place, name)).toList());
  }

  static Node emptyMap(Place place) {
    return Node.map(place, Map.of());
  }

  static Node withText(Node map, String key, String text) {
    return map.with(key, Node.scalar(map.orEmpty(key).place(), text));
  }

  /** An entry's number, which is refused at its own line if it leaves a range. */
  static Optional<Expression> number(
      Node parent, String key, String what, double least, double most) {
    return parent.find(key).map(node -> Templates.within(node.expression(), what, least, most));
  }

  /** It has the place of the last factor, and is empty if they all are. */
  static Optional<Expression> product(List<Optional<Expression>> factors) {
    return factors.stream()
        .flatMap(Optional::stream)
        .reduce((a, b) -> Templates.fill("a * b", b.place(), a, b));
  }
}
