package io.itinera.config.document;

import io.itinera.model.expression.Expression;
import io.itinera.problem.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes to a file's values, such as those from the command line. */
public final class Overrides {
  public static final Overrides NONE = new Overrides(List.of());

  private static final Pattern STEP = Pattern.compile("\\G(?:\\.?([^.\\[\\]]+)|\\[(\\d{1,6})\\])");

  private static final List<String> MOBILITY_NUMBERS = List.of("away", "perTrip", "tripsPerVisit");

  /** A scenario's sections whose names a file of release 1.0.0 may have given to its numbers. */
  private static final List<String> SHARED_NAMES =
      List.of("drift", "settings", "variants", "vaccines");

  /** Without steps, the name has yet to be looked up in the file. */
  private record Change(String name, List<String> steps, Node value) {}

  private final List<Change> changes;

  private Overrides(List<Change> changes) {
    this.changes = changes;
  }

  /** Adds {@code name=value}, where the name is a parameter or a path such as mobility.away. */
  public Overrides set(String assignment) {
    String option = "--set " + assignment;
    int equals = assignment.indexOf('=');
    if (equals <= 0 || equals == assignment.length() - 1) {
      throw Place.of(option)
          .problem("this is not of the form name=value", "Write, for example, --set beta=0.4.");
    }
    return named(
        assignment.substring(0, equals).strip(),
        Documents.parse(assignment.substring(equals + 1), option));
  }

  /** Adds a Java value for a parameter or a path. */
  public Overrides value(String name, @Nullable Object value) {
    return named(name, Node.from(value, Place.of("set(\"" + name + "\")")));
  }

  /** Adds the value of an option that stands for a top-level key, such as --seed. */
  public Overrides option(String key, @Nullable String value) {
    return value == null ? this : at(List.of(key), Node.scalar(Place.of("--" + key), value));
  }

  /** From a file's {@code set}. */
  public static Overrides of(Node map) {
    return new Overrides(
        map.entries().entrySet().stream()
            .map(entry -> new Change(entry.getKey(), List.of(), entry.getValue()))
            .toList());
  }

  /** Adds those of some top-level keys that another file has. */
  public Overrides withKeys(Node root, List<String> keys) {
    return and(
        new Overrides(
            keys.stream()
                .filter(root::has)
                .map(key -> new Change(key, List.of(key), root.get(key)))
                .toList()));
  }

  public boolean has(String name) {
    return changes.stream().anyMatch(change -> change.name().equals(name));
  }

  public Overrides named(String name, Node value) {
    return and(new Overrides(List.of(new Change(name, List.of(), value))));
  }

  public Overrides at(List<String> steps, Node value) {
    return and(new Overrides(List.of(new Change(steps.get(0), steps, value))));
  }

  public Overrides and(Overrides later) {
    return new Overrides(Stream.concat(changes.stream(), later.changes.stream()).toList());
  }

  public void refuseAny(Collection<String> names, String cause, String fix) {
    for (Change change : changes) {
      if (names.contains(change.name())) {
        throw change.value().problem(cause, fix);
      }
    }
  }

  /** Those changes whose path begins, or does not begin, with one of some keys. */
  public Overrides under(Collection<String> keys, boolean wanted) {
    return new Overrides(
        changes.stream().filter(change -> keys.contains(head(change.name())) == wanted).toList());
  }

  private static String head(String name) {
    return name.replaceFirst("[.\\[].*", "");
  }

  /** For a file without parameters, in which every name must begin with one of its keys. */
  public Node applyToKeys(Node root, Collection<String> keys, Inputs inputs) {
    for (Change change : under(keys, false).changes) {
      throw change.value().place().unknown("key", head(change.name()), keys);
    }
    return applyTo(root, keys, inputs);
  }

  /** Applies the changes to a file whose top-level keys are these. */
  public Node applyTo(Node root, Collection<String> keys, Inputs inputs) {
    Node changed = root;
    for (Change change : changes) {
      List<String> steps = change.steps().isEmpty() ? steps(changed, keys, change) : change.steps();
      changed = replace(changed, steps, change.value(), inputs);
    }
    return changed;
  }

  /** Whether brackets after a name hold a region, as in beta[04], and not a list's index. */
  public static boolean takesRegion(Collection<String> keys, String name) {
    return !keys.contains(name) || SHARED_NAMES.contains(name);
  }

  private static boolean isParameter(Node root, String name) {
    return root.orEmpty("parameters").entries().containsKey(name);
  }

  private static List<String> steps(Node root, Collection<String> keys, Change change) {
    String name = change.name();
    boolean isSection = change.value().isMap() || change.value().isEmpty();
    return isSection && keys.contains(name) && !isParameter(root, name)
        ? List.of(name)
        : steps(root, keys, name, change.value().place());
  }

  /**
   * The keys, and indexes in brackets, that lead to a name. A parameter hides a key of its name.
   */
  public static List<String> steps(Node root, Collection<String> keys, String name, Place place) {
    boolean isParameter =
        isParameter(root, name) || (SHARED_NAMES.contains(name) && !root.has(name));
    if (!isParameter && MOBILITY_NUMBERS.contains(name)) {
      return List.of("mobility", name);
    }
    if (isParameter || (Expression.isName(name) && !keys.contains(name))) {
      return List.of("parameters", name);
    }
    if (!keys.contains(head(name))) {
      throw place.unknown("key", head(name), keys);
    }
    List<String> steps = new ArrayList<>();
    Matcher matcher = STEP.matcher(name);
    int end = 0;
    while (matcher.find() && steps.size() < 20) {
      steps.add(matcher.group(1) != null ? matcher.group(1) : matcher.group());
      end = matcher.end();
    }
    if (end < name.length()) {
      throw place.problem(
          "'" + name + "' is not a path",
          "Join keys with dots and count list items from 0, as in initial[0].count.");
    }
    return steps;
  }

  private static Node replace(Node node, List<String> steps, Node value, Inputs inputs) {
    if (steps.isEmpty()) {
      // Parameters that only the old value used are not slips.
      inputs.excuseWordsIn(node);
      return value;
    }
    String step = steps.get(0);
    List<String> rest = steps.subList(1, steps.size());
    if (step.startsWith("[")) {
      List<Node> items = new ArrayList<>(node.items());
      int index = Integer.parseInt(step.substring(1, step.length() - 1));
      if (index >= items.size()) {
        throw value.problem(
            "there is no item " + step + " in a list of " + items.size(), "Count items from 0.");
      }
      items.set(index, replace(items.get(index), rest, value, inputs));
      return Node.list(node.place(), items);
    }
    // A table written as a bare path or list takes options once it is a map.
    Node map = node.isEmpty() ? node : node.asTable();
    return map.with(step, replace(map.orEmpty(step), rest, value, inputs));
  }
}
