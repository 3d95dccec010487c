package io.itinera.config.disease;

import io.itinera.config.document.Node;
import io.itinera.model.expression.Expression;
import io.itinera.problem.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One of a file's {@code variants}.
 *
 * @param name empty for the only one of a file that has vaccines and no variants
 * @param lasts the mean days for which those who have had it stay protected
 * @param protection against it, by the name of a vaccine or of the variant that somebody last had
 */
record VariantEntry(
    String name,
    Optional<Expression> transmissibility,
    Optional<Expression> severity,
    Optional<Expression> lasts,
    Map<String, Protection> protection,
    List<Node> arrivals,
    Place place) {
  /** {@code sources} are the names of all the variants and vaccines. */
  static VariantEntry read(String name, Node node, Set<String> sources) {
    node.allow("transmissibility", "severity", "arrival", "protection", "lasts");
    Map<String, Protection> protection = new LinkedHashMap<>();
    node.orEmpty("protection")
        .entries()
        .forEach(
            (source, shares) -> {
              if (!sources.contains(source)) {
                throw shares.place().unknown("variant or vaccine", source, sources);
              }
              protection.put(
                  source, Protection.read(shares.isMap() ? shares.allow(Protection.KEYS) : shares));
            });
    return new VariantEntry(
        name,
        Nodes.number(node, "transmissibility", "transmissibility", 0, 1000),
        Nodes.number(node, "severity", "severity", 0, 1000),
        Nodes.number(node, "lasts", "number of days", 0.001, 1e9),
        protection,
        node.orEmpty("arrival").items(),
        node.place());
  }

  Protection protectionBy(String source) {
    return protection.getOrDefault(source, Protection.UNSAID);
  }
}
