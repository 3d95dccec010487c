package io.itinera.config.disease;

import io.itinera.config.document.Documents;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.table.file.TextFiles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds the graph that a scenario's {@code disease} stands for: a preset's name, a file, or the
 * graph itself.
 */
public final class Presets {
  public static final List<String> NAMES =
      List.of("sir", "seir", "seair", "eight-compartment", "hospital");

  /** What may stand beside {@code preset}, to be added to each infection or to the graph. */
  private static final List<String> OF_INFECTION = List.of("susceptibility", "infectiousness");

  private static final List<String> OF_GRAPH =
      Stream.concat(
              Shorthand.KEYS.stream(),
              Stream.of("severe", "recovered", "sums", "capacity", "years"))
          .toList();

  private Presets() {}

  static Node resolve(Node node, Inputs inputs) {
    if (node.isMap()) {
      return node.has("preset") ? amended(resolve(node.get("preset"), inputs), node) : node;
    }
    String name = node.text();
    if (!NAMES.contains(name)) {
      if (!name.contains(".")) {
        throw node.place().unknown("disease", name, NAMES);
      }
      return inputs.document(inputs.path(node));
    }
    return inputs.cached(
        Node.class,
        List.of(name, node.place()),
        () ->
            Documents.parse(
                TextFiles.resource("config/presets/" + name + ".yaml"),
                node.place() + " (preset " + name + ")"));
  }

  private static Node amended(Node preset, Node node) {
    node.allow(Stream.of(List.of("preset"), OF_INFECTION, OF_GRAPH).flatMap(List::stream).toList());
    Node written = preset.get("infection");
    List<Node> infections = new ArrayList<>(written.items());
    Node graph = preset;
    for (String key : node.entries().keySet()) {
      Node value = node.orEmpty(key);
      if (OF_INFECTION.contains(key)) {
        infections.replaceAll(infection -> infection.with(key, value));
      } else if (OF_GRAPH.contains(key)) {
        graph = graph.with(key, value.isMap() ? merged(preset.orEmpty(key), value) : value);
      }
    }
    return graph.with(
        "infection", written.isList() ? Node.list(written.place(), infections) : infections.get(0));
  }

  private static Node merged(Node first, Node added) {
    Map<String, Node> entries = new LinkedHashMap<>(first.entries());
    entries.putAll(added.entries());
    return Node.map(added.place(), entries);
  }
}
