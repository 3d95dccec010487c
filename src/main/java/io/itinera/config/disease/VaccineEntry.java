package io.itinera.config.disease;

import io.itinera.config.document.Node;
import io.itinera.model.expression.Expression;
import io.itinera.problem.Place;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One of a file's {@code vaccines}.
 *
 * @param take the share of its recipients whom it protects at all
 * @param lasts the mean days until that ends
 * @param wanesTo the vaccine whose protection is left then; empty for none
 * @param initial rows of the people who had it before the start
 */
record VaccineEntry(
    String name,
    Protection protection,
    Optional<Expression> take,
    Optional<Expression> lasts,
    String wanesTo,
    List<Node> initial,
    Place place) {
  static VaccineEntry read(String name, Node node, Set<String> vaccines) {
    node.allow("infection", "spread", "severe", "take", "lasts", "wanesTo", "initial");
    if (Protection.KEYS.stream().noneMatch(node::has)) {
      throw node.problem(
          "this vaccine protects against nothing",
          "Give it 'infection', 'spread' or 'severe'. {infection: 0.7} is leaky, and {take: 0.7,"
              + " infection: 1} is all or nothing.");
    }
    if (node.has("wanesTo") && !node.has("lasts")) {
      throw node.get("wanesTo").problem("this vaccine never wanes", "Say when, as in lasts: 180.");
    }
    return new VaccineEntry(
        name,
        Protection.read(node),
        Nodes.number(node, "take", "share in whom it takes", 0, 1),
        Nodes.number(node, "lasts", "number of days", 0.001, 1e9),
        node.find("wanesTo")
            .map(
                next ->
                    next.choice(
                        "other vaccine",
                        vaccines.stream()
                            .filter(other -> !other.equals(name))
                            .toArray(String[]::new)))
            .orElse(""),
        node.orEmpty("initial").items(),
        node.place());
  }
}
