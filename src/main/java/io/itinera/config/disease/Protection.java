package io.itinera.config.disease;

import io.itinera.config.document.Node;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Templates;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a vaccine or an earlier infection leaves of three risks, each as a factor; empty where the
 * file does not say.
 *
 * @param infection the chance that a contact infects
 * @param spread the contacts of somebody who is infected all the same
 * @param severe their chance of severe disease
 */
record Protection(
    Optional<Expression> infection, Optional<Expression> spread, Optional<Expression> severe) {
  static final List<String> KEYS = List.of("infection", "spread", "severe");
  static final Protection UNSAID =
      new Protection(Optional.empty(), Optional.empty(), Optional.empty());

  /** From a map of the shares that are prevented, or the share of infections alone. */
  static Protection read(Node node) {
    Node shares = node.isMap() ? node : Node.map(node.place(), Map.of("infection", node));
    return new Protection(
        left(shares, "infection"), left(shares, "spread"), left(shares, "severe"));
  }

  private static Optional<Expression> left(Node shares, String key) {
    return Nodes.number(shares, key, "protection", 0, 1)
        .map(share -> Templates.fill("1 - a", share.place(), share));
  }

  Protection orElse(Protection usual) {
    return new Protection(
        infection.or(usual::infection), spread.or(usual::spread), severe.or(usual::severe));
  }

  boolean changesCourse() {
    return spread.isPresent() || severe.isPresent();
  }
}
