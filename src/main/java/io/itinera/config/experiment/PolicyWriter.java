package io.itinera.config.experiment;

import io.itinera.BadInputException;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.problem.Place;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes policies as counterfactuals, in a file that extends their scenario. */
public final class PolicyWriter {
  private static final String INTERVENTIONS = "interventions";

  private final Path scenario;
  private final Node written;
  private final Node document;
  private final List<List<String>> steps;
  private final Function<List<String>, Overrides> policy;
  private final Optional<String> counterfactual;
  private final Set<String> fitted;
  private final Inputs inputs;

  /** The baseline's interventions. One that a policy changes has a name, to be called by. */
  private final List<Node> entries = new ArrayList<>();

  /** Those that a policy only shifts, and those that it takes out and puts back changed. */
  private final SortedSet<Integer> moved = new TreeSet<>();

  private final SortedSet<Integer> replaced = new TreeSet<>();

  /**
   * @param written the scenario's own file
   * @param document the same with the optimisation's changes
   * @param steps the keys that lead to each input
   * @param fitted the numbers that a posterior supplies
   */
  PolicyWriter(
      Path scenario,
      Node written,
      Node document,
      List<List<String>> steps,
      Function<List<String>, Overrides> policy,
      Optional<String> counterfactual,
      Set<String> fitted,
      Inputs inputs) {
    this.scenario = scenario;
    this.written = written;
    this.document = document;
    this.steps = steps;
    this.policy = policy;
    this.counterfactual = counterfactual;
    this.fitted = fitted;
    this.inputs = inputs;
    entries.addAll(document.orEmpty(INTERVENTIONS).items());
    findChanged();
    for (int index = 0; index < entries.size(); index++) {
      if ((moved.contains(index) || replaced.contains(index)) && name(index).isEmpty()) {
        Node entry = entries.get(index);
        entries.set(index, entry.with("name", Node.scalar(entry.place(), "intervention " + index)));
      }
    }
    for (String path : fitted) {
      if (replaced.stream().anyMatch(index -> path.startsWith(INTERVENTIONS + "[" + index + "]"))) {
        inputs.warn(
            document.place(),
            "best.yaml has to copy the intervention that holds "
                + path
                + ", and the copy has the written value and not the fitted one. To avoid that, fit"
                + " it as a parameter.");
      }
    }
  }

  private String name(int index) {
    return entries.get(index).text("name", "");
  }

  private void findChanged() {
    for (List<String> path : steps) {
      if (path.get(0).equals(INTERVENTIONS)) {
        int index = Integer.parseInt(path.get(1).replaceAll("\\D", ""));
        if (index >= entries.size()) {
          throw document.problem(
              "only the calibration's 'set' has " + INTERVENTIONS + path.get(1),
              "Write the intervention in the scenario.");
        }
        (path.get(path.size() - 1).equals("shift") && canBeMoved(index) ? moved : replaced)
            .add(index);
      }
    }
    // Changes to one number apply in the order written, and a name is removed whole.
    for (int before = -1; before < replaced.size(); ) {
      before = replaced.size();
      for (int index = 0; index < entries.size(); index++) {
        int own = index;
        boolean afterAChange =
            variesAParameterOf(own)
                || replaced.headSet(own).stream()
                    .anyMatch(other -> !Collections.disjoint(inOrder(other), inOrder(own)));
        if (afterAChange
            || (!name(own).isEmpty()
                && replaced.stream().anyMatch(other -> name(other).equals(name(own))))) {
          replaced.add(own);
        }
      }
    }
    moved.removeAll(replaced);
  }

  private boolean variesAParameterOf(int index) {
    return steps.stream()
        .anyMatch(
            path ->
                path.get(0).equals("parameters")
                    && entries.get(index).orEmpty("parameters").has(path.get(1)));
  }

  /** The kinds of an intervention whose effect depends on its place in the list. */
  private List<String> inOrder(int index) {
    Node entry = entries.get(index);
    return Stream.of("parameters", "covariates", "vaccination", "freeze", "replay")
        .filter(kind -> entry.has(kind) || entry.orEmpty("mobility").has(kind))
        .map(kind -> kind.equals("freeze") ? "replay" : kind)
        .toList();
  }

  private boolean canBeMoved(int index) {
    return entries.get(index).text("shift", "0").matches("-?\\d{1,7}")
        && (name(index).isEmpty()
            || IntStream.range(0, entries.size())
                    .filter(other -> name(other).equals(name(index)))
                    .count()
                == 1);
  }

  /** A counterfactual's list, which turns the baseline into a policy. */
  private List<Node> changes(List<String> values) {
    Node whole = policy.apply(values).applyTo(document, ScenarioFile.KEYS, inputs.fork());
    List<Node> changed = whole.orEmpty(INTERVENTIONS).items();
    Place place = document.place();
    List<Node> list = new ArrayList<>();
    Map<String, Node> parameters = new LinkedHashMap<>();
    steps.stream()
        .filter(path -> path.get(0).equals("parameters"))
        .forEach(path -> parameters.put(path.get(1), whole.get("parameters").get(path.get(1))));
    if (!parameters.isEmpty()) {
      list.add(one("parameters", Node.map(place, parameters)));
    }
    for (int index : moved) {
      String days = changed.get(index).get("shift").text();
      long before = Long.parseLong(entries.get(index).text("shift", "0"));
      String move =
          days.matches("-?\\d{1,7}")
              ? Long.toString(Long.parseLong(days) - before)
              : "(" + days + ") - " + before;
      list.add(one("move", one(name(index), Node.scalar(place, move))));
    }
    if (!replaced.isEmpty()) {
      list.add(
          one(
              "remove",
              Node.list(
                  place,
                  replaced.stream()
                      .map(this::name)
                      .distinct()
                      .map(name -> Node.scalar(place, name))
                      .toList())));
      replaced.forEach(
          index -> list.add(changed.get(index).with("name", entries.get(index).get("name"))));
    }
    counterfactual.ifPresent(name -> list.addAll(whole.get("counterfactuals").get(name).items()));
    return list;
  }

  private Node one(String key, Node value) {
    return Node.map(document.place(), Map.of(key, value));
  }

  /** The text of a file in some folder, with a counterfactual for each policy's name and values. */
  public String yaml(Map<String, List<String>> policies, Path folder) {
    Map<String, Node> counterfactuals = new LinkedHashMap<>();
    policies.forEach(
        (name, values) -> counterfactuals.put(name, Node.list(document.place(), changes(values))));
    Node whole = document.with("counterfactuals", Node.map(document.place(), counterfactuals));
    whole =
        entries.isEmpty() ? whole : whole.with(INTERVENTIONS, Node.list(document.place(), entries));
    Map<String, @Nullable Object> file = new LinkedHashMap<>();
    file.put("format", "1");
    file.put("extends", relative(scenario, folder));
    file.putAll(difference(whole, written, folder));
    return "# Run this with: itinera compare best.yaml"
        + (fitted.isEmpty() ? "" : " --posterior DIR")
        + "\n"
        + YamlText.of(file);
  }

  /** What a file has to say to turn one map into another by extending it. Null removes a key. */
  private Map<String, @Nullable Object> difference(Node wanted, Node base, Path folder) {
    Map<String, @Nullable Object> keys = new LinkedHashMap<>();
    base.entries().keySet().stream()
        .filter(key -> base.has(key) && !wanted.has(key))
        .forEach(key -> keys.put(key, null));
    wanted
        .entries()
        .forEach(
            (key, node) -> {
              Node old = base.orEmpty(key);
              if (!node.plain().equals(old.plain())) {
                keys.put(
                    key,
                    node.isMap() && old.isMap()
                        ? difference(node, old, folder)
                        : plain(node, key, folder));
              }
            });
    return keys;
  }

  private @Nullable Object plain(Node node, String key, Path folder) {
    if (node.isMap()) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      node.entries().forEach((name, entry) -> map.put(name, plain(entry, name, folder)));
      return map;
    }
    if (node.isList()) {
      return node.items().stream().map(item -> plain(item, key, folder)).toList();
    }
    return node.isEmpty()
        ? null
        : key.equals("name")
            ? node.plain()
            : file(node).map(path -> relative(path, folder)).orElse(node.text());
  }

  /**
   * The file or folder that a value names, since its path has to be written from the new folder.
   */
  private Optional<Path> file(Node node) {
    if (node.is("") || node.text().startsWith("${data}")) {
      return Optional.empty();
    }
    try {
      Path path = inputs.fork().path(node).toAbsolutePath().normalize();
      return Optional.of(path)
          .filter(
              found ->
                  Files.isRegularFile(found)
                      ? node.text().contains(".")
                      : inputs.files().stream()
                          .anyMatch(
                              read -> found.equals(read.toAbsolutePath().normalize().getParent())));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  private static String relative(Path file, Path folder) {
    try {
      Path target =
          file.toAbsolutePath().resolveSibling("").toRealPath().resolve(file.getFileName());
      Path from = folder.toRealPath();
      return (Objects.equals(from.getRoot(), target.getRoot()) ? from.relativize(target) : target)
          .toString()
          .replace('\\', '/');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
