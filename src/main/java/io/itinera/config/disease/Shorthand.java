package io.itinera.config.disease;

import static java.util.Objects.requireNonNull;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.disease.Disease;
import io.itinera.model.expression.Expression;
import io.itinera.model.people.Regions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Rewrites a scenario that has {@code variants} or {@code vaccines} as one with a plain graph,
 * arrivals and doses.
 */
public final class Shorthand {
  static final List<String> KEYS = List.of("variants", "vaccines");

  private final Map<String, VariantEntry> variants = new LinkedHashMap<>();
  private final Map<String, VaccineEntry> vaccines = new LinkedHashMap<>();
  private final ExpandedGraph graph;

  private Shorthand(Node ofVariants, Node ofVaccines, BaseGraph base, Inputs inputs) {
    Set<String> names = new LinkedHashSet<>();
    for (Node section : List.of(ofVariants, ofVaccines)) {
      section
          .entries()
          .forEach(
              (name, entry) -> {
                if (!Expression.isName(name) || name.equals("base") || !names.add(name)) {
                  throw entry.problem(
                      "'" + name + "' cannot name a variant or a vaccine",
                      "Give each a name of its own, other than base, made of letters, digits and _"
                          + " and beginning with a letter.");
                }
              });
    }
    inputs.problems.each(
        ofVaccines.entries().entrySet(),
        entry ->
            vaccines.put(
                entry.getKey(),
                VaccineEntry.read(
                    entry.getKey(), entry.getValue(), ofVaccines.entries().keySet())));
    inputs.problems.each(
        ofVariants.entries().entrySet(),
        entry ->
            variants.put(
                entry.getKey(), VariantEntry.read(entry.getKey(), entry.getValue(), names)));
    if (variants.isEmpty()) {
      variants.put("", VariantEntry.read("", Nodes.emptyMap(ofVaccines.place()), names));
    }
    graph = new ExpandedGraph(base, variants, vaccines);
  }

  /**
   * The scenario with its disease as a plain graph, and a preset's defaults among its parameters.
   *
   * @param ages the names of the age groups, which only defaults by age ask for
   * @param reader reads a plain graph
   */
  public static Node expand(
      Node scenario, Supplier<List<String>> ages, Function<Node, Disease> reader, Inputs inputs) {
    Node disease = Presets.resolve(scenario.get("disease"), inputs);
    Node ofVariants = section("variants", scenario, disease);
    Node ofVaccines = section("vaccines", scenario, disease);
    Node base =
        disease.without("variants").without("vaccines").without("defaults").without("years");
    Node root =
        Defaults.addTo(scenario.without("variants").without("vaccines"), disease, ages, inputs);
    if (ofVariants.entries().isEmpty() && ofVaccines.entries().isEmpty()) {
      return root.with("disease", base.without("severe").without("recovered"));
    }
    // A variant may replace all of a vaccine's numbers.
    inputs.excuseWordsIn(ofVaccines);
    BaseGraph read = new BaseGraph(base, reader.apply(base.without("severe").without("recovered")));
    Shorthand shorthand = new Shorthand(ofVariants, ofVaccines, read, inputs);
    shorthand.warnOfAbsent(root, inputs);
    return shorthand.rewrite(root);
  }

  private static Node section(String key, Node scenario, Node disease) {
    if (scenario.has(key) && disease.has(key)) {
      throw scenario
          .get(key)
          .problem("'" + key + "' is given here and in the disease", "Keep one.");
    }
    return scenario.find(key).orElse(disease.orEmpty(key));
  }

  /**
   * The scenario's own rows are the first variant's unless they name another's state, and a table
   * may name any.
   */
  private void warnOfAbsent(Node root, Inputs inputs) {
    List<Node> rows =
        Stream.of("initial", "imports").flatMap(key -> root.orEmpty(key).items().stream()).toList();
    if (rows.stream().allMatch(row -> row.isMap() && !row.has("file") && !row.has("rows"))) {
      variants.values().stream()
          .skip(1)
          .filter(
              variant ->
                  variant.arrivals().isEmpty()
                      && rows.stream()
                          .noneMatch(row -> row.text("state", "").contains("_" + variant.name())))
          .forEach(
              variant ->
                  inputs.warn(
                      variant.place(),
                      "'" + variant.name() + "' has no 'arrival', so nobody will have it."));
    }
  }

  private Node rewrite(Node root) {
    List<Node> initial = new ArrayList<>(root.orEmpty("initial").items());
    List<Node> imports = new ArrayList<>(root.orEmpty("imports").items());
    for (VariantEntry variant : variants.values()) {
      for (Node row : variant.arrivals()) {
        if (row.has("rate") || row.has("date")) {
          imports.add(imported(variant.name(), row));
        } else {
          initial.add(
              placed(
                  row.allow("count", "region", "age", "state"),
                  graph.entry(variant.name(), row.orEmpty("state"))));
        }
      }
    }
    for (VaccineEntry vaccine : vaccines.values()) {
      for (Node row : vaccine.initial()) {
        initial.add(
            timesTake(
                placed(row.allow("count", "region", "age"), graph.vaccinated(vaccine.name())),
                "count",
                Optional.of(row.get("count")),
                vaccine));
      }
    }
    Node changed =
        root.with("disease", graph.graph())
            .with("initial", Node.list(root.orEmpty("initial").place(), initial))
            .with("imports", Node.list(root.orEmpty("imports").place(), imports));
    if (root.has("interventions")) {
      changed = changed.with("interventions", campaigns(root.get("interventions")));
    }
    for (Map.Entry<String, Node> arm : root.orEmpty("counterfactuals").entries().entrySet()) {
      changed =
          changed.with(
              "counterfactuals",
              changed.get("counterfactuals").with(arm.getKey(), campaigns(arm.getValue())));
    }
    return changed;
  }

  /** A rate from {@code date} on, or so many contacts on that one day. */
  private Node imported(String variant, Node row) {
    Node timed = row.without("date").without("count");
    if (row.has("rate")) {
      row.allow("rate", "date", "to", "region");
    } else {
      timed =
          timed
              .with("rate", row.allow("count", "date", "region").get("count"))
              .with("to", row.get("date"));
    }
    return placed(
        row.has("date") ? timed.with("from", row.get("date")) : timed,
        graph.entry(variant, row.orEmpty("state")));
  }

  private static Node placed(Node row, String state) {
    return Nodes.withText(
        row.has("region") ? row : Nodes.withText(row, "region", Regions.ALL), "state", state);
  }

  private Node campaigns(Node list) {
    return Node.list(
        list.place(),
        list.items().stream()
            .map(
                item ->
                    item.isMap() && item.has("vaccination")
                        ? item.with("vaccination", campaign(item.get("vaccination")))
                        : item)
            .toList());
  }

  private Node campaign(Node node) {
    return !node.has("later")
        ? dose(node)
        : dose(node)
            .with(
                "later",
                Node.list(
                    node.get("later").place(),
                    node.get("later").items().stream().map(this::dose).toList()));
  }

  private Node dose(Node node) {
    if (!node.has("vaccine") || vaccines.isEmpty()) {
      return node;
    }
    if (node.has("to")) {
      throw node.get("to")
          .problem("'vaccine' already says where the dose leads", "Keep one of the two.");
    }
    Node name = node.get("vaccine");
    VaccineEntry vaccine =
        requireNonNull(
            vaccines.get(name.choice("vaccine", vaccines.keySet().toArray(String[]::new))));
    return timesTake(
        node.without("vaccine").with("to", graph.moves(vaccine.name(), name.place())),
        "efficacy",
        node.find("efficacy"),
        vaccine);
  }

  private static Node timesTake(
      Node node, String key, Optional<Node> written, VaccineEntry vaccine) {
    return Nodes.product(List.of(vaccine.take(), written.map(Node::expression)))
        .map(value -> node.with(key, Node.of(value)))
        .orElse(node);
  }
}
