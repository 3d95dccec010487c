package io.itinera.config.document;

import io.itinera.BadInputException;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Timeline;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of a YAML or JSON file that knows its place. Scalars keep their spelling, and the reader
 * of each key decides what they mean, so {@code 04} and {@code NO} can be ids.
 */
public final class Node {
  static final Consumer<BadInputException> THROW =
      problem -> {
        throw problem;
      };

  private final Place place;

  /** A String, an Expression, a List or a Map of nodes, or null. */
  private final @Nullable Object value;

  private Node(Place place, @Nullable Object value) {
    this.place = place;
    this.value = value;
  }

  public static Node scalar(Place place, @Nullable String text) {
    return new Node(place, text);
  }

  public static Node of(Expression expression) {
    return new Node(expression.place(), expression);
  }

  public static Node list(Place place, List<Node> items) {
    return new Node(place, new Items(items));
  }

  public static Node map(Place place, Map<String, Node> entries) {
    return map(place, entries, THROW);
  }

  /** From Java values. An unordered map is sorted, since the order of keys can change results. */
  static Node from(@Nullable Object value, Place place) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Node> entries =
          map instanceof LinkedHashMap ? new LinkedHashMap<>() : new TreeMap<>();
      map.forEach(
          (key, entry) ->
              entries.put(
                  String.valueOf(key),
                  from(
                      entry,
                      place.withDetail(
                          place.detail() + (place.detail().isEmpty() ? "" : ".") + key))));
      return map(place, entries);
    }
    if (value instanceof List<?> list) {
      return list(
          place,
          IntStream.range(0, list.size())
              .mapToObj(k -> from(list.get(k), place.withDetail(place.detail() + "[" + k + "]")))
              .toList());
    }
    if (value != null
        && Stream.of(Number.class, CharSequence.class, Boolean.class, LocalDate.class, Path.class)
            .noneMatch(type -> type.isInstance(value))) {
      throw place.problem(
          "a " + value.getClass().getSimpleName() + " cannot be a value",
          "Use a number, text, boolean, LocalDate or Path, or a List or Map of them.");
    }
    return scalar(place, value == null ? null : value.toString());
  }

  /** {@code problems} hears of unknown keys, and may let the reading go on. */
  public static Node map(
      Place place, Map<String, Node> entries, Consumer<BadInputException> problems) {
    return new Node(place, new Entries(entries, problems));
  }

  private Consumer<BadInputException> problems() {
    return value instanceof Entries map ? map.problems() : THROW;
  }

  private record Items(List<Node> items) {}

  private record Entries(Map<String, Node> entries, Consumer<BadInputException> problems) {}

  public Place place() {
    return place;
  }

  public boolean isMap() {
    return value instanceof Entries;
  }

  public boolean isList() {
    return value instanceof Items;
  }

  public boolean isEmpty() {
    return value == null;
  }

  public boolean is(String text) {
    return text.equals(value);
  }

  public BadInputException problem(String cause, String fix) {
    return place.problem(cause, fix);
  }

  private BadInputException expected(String kind, String example) {
    String found =
        isMap() ? "a set of keys" : isList() ? "a list" : isEmpty() ? "nothing" : "'" + value + "'";
    return problem("expected " + kind + ", and found " + found, "Write it as " + example + ".");
  }

  public Map<String, Node> entries() {
    if (value instanceof Entries map) {
      return Collections.unmodifiableMap(map.entries());
    }
    if (value == null) {
      return Map.of();
    }
    throw expected("keys and values", "{key: value}, with a space after each colon");
  }

  /** Refuses any key that is not among these. */
  public Node allow(Collection<String> keys) {
    entries()
        .forEach(
            (key, entry) -> {
              if (!keys.contains(key)) {
                problems()
                    .accept(
                        entry.isEmpty() && key.contains(")")
                            ? entry.problem(
                                "unknown key '" + key + "'",
                                "Inside {...}, put quotes round a value that has a comma.")
                            : entry.place.unknown("key", key, keys));
              }
            });
    return this;
  }

  public Node allow(String... keys) {
    return allow(List.of(keys));
  }

  public boolean has(String key) {
    return find(key).isPresent();
  }

  /** The value of a key. A key with nothing after it counts as absent. */
  public Optional<Node> find(String key) {
    return Optional.ofNullable(entries().get(key)).filter(entry -> !entry.isEmpty());
  }

  public Node get(String key) {
    return find(key)
        .orElseThrow(() -> problem("'" + key + "' is missing", "Add it, as " + key + ": ..."));
  }

  /** The value of a key, or an empty node, which has no entries and no items. */
  public Node orEmpty(String key) {
    return find(key).orElse(scalar(place, null));
  }

  /** The items of a list. Anything else counts as a list of one. */
  public List<Node> items() {
    return value instanceof Items list
        ? Collections.unmodifiableList(list.items())
        : value == null ? List.of() : List.of(this);
  }

  /** The seven items of the key {@code weekdays}, or none. {@code noun} says what they are. */
  public List<Node> weekdays(String noun) {
    List<Node> items = orEmpty("weekdays").items();
    if (has("weekdays") && items.size() != 7) {
      throw get("weekdays")
          .problem("there are " + items.size() + " " + noun, "Give seven, Monday first.");
    }
    return items;
  }

  public String text() {
    if (value instanceof String text) {
      return text;
    }
    throw expected("text", "a word, or words in quotes");
  }

  public String text(String key, String fallback) {
    return find(key).map(Node::text).orElse(fallback);
  }

  public String choice(String kind, String... options) {
    if (!List.of(options).contains(text())) {
      throw place.unknown(kind, text(), List.of(options));
    }
    return text();
  }

  /** The one of some values that has this text as its label. */
  public <E> E choice(String kind, E[] values, Function<E, String> label) {
    List<String> labels = Arrays.stream(values).map(label).toList();
    return values[labels.indexOf(choice(kind, labels.toArray(String[]::new)))];
  }

  public boolean flag(String key) {
    return find(key)
        .map(
            node ->
                node.text().matches("(?i)true|yes|on")
                    || (!node.text().matches("(?i)false|no|off")
                        && node.choice("value", "true", "false").equals("true")))
        .orElse(false);
  }

  public Expression expression() {
    if (value instanceof Expression expression) {
      return expression;
    }
    if (value instanceof String text) {
      return Expression.parse(text, place);
    }
    throw expected("a number", "0.25, or an expression such as 1/4");
  }

  public double number(double least, double most) {
    double number = expression().number();
    if (number < least || number > most) {
      throw problem(
          value + " is out of range",
          "Use a number from " + Numbers.readable(least) + " to " + Numbers.readable(most) + ".");
    }
    return number;
  }

  public long whole(long least, long most) {
    double number = number((double) least, (double) most);
    if (number != Math.rint(number)) {
      throw expected("a whole number", Long.toString(Math.round(number)));
    }
    return (long) number;
  }

  public int integer(String key, int fallback, int least, int most) {
    return find(key).map(node -> (int) node.whole(least, most)).orElse(fallback);
  }

  public LocalDate date() {
    try {
      if (value instanceof String text && text.length() == "2020-07-10".length()) {
        return LocalDate.parse(text);
      }
    } catch (DateTimeParseException e) {
      throw expected("a date", "year-month-day, such as 2020-07-10");
    }
    throw expected("a date", "year-month-day, such as 2020-07-10");
  }

  /** A date as a day of the run. Refuses one outside it, with a fix. */
  public int dayIn(Timeline timeline, String fix) {
    int day = timeline.day(date());
    if (day < 0 || day >= timeline.days()) {
      throw problem("the scenario runs from " + timeline.start() + " to " + timeline.last(), fix);
    }
    return day;
  }

  /** A table's bare path or list of rows, as the map that could have options too. */
  public Node asTable() {
    return isMap() ? this : map(place, Map.of(isList() ? "rows" : "file", this));
  }

  /** A copy of a map with one key set. */
  public Node with(String key, Node entry) {
    Map<String, Node> entries = new LinkedHashMap<>(entries());
    entries.put(key, entry);
    return map(place, entries, problems());
  }

  public Node without(String key) {
    Map<String, Node> entries = new LinkedHashMap<>(entries());
    entries.remove(key);
    return map(place, entries, problems());
  }

  /**
   * Laid over another node: maps are merged key by key, an empty value removes, and the rest
   * replace.
   */
  Node over(Node base) {
    if (!isMap() || !base.isMap()) {
      return this;
    }
    Map<String, Node> entries = new LinkedHashMap<>(base.entries());
    entries()
        .forEach(
            (key, entry) ->
                entries.compute(
                    key,
                    (same, old) -> old == null ? entry : entry.isEmpty() ? null : entry.over(old)));
    return map(place, entries, problems());
  }

  /** A copy that counts as written in a file, for messages and for relative paths. */
  public Node writtenIn(String file) {
    Place there = new Place(file, 1, place.detail());
    if (isMap()) {
      Map<String, Node> entries = new LinkedHashMap<>();
      entries().forEach((key, entry) -> entries.put(key, entry.writtenIn(file)));
      return map(there, entries);
    }
    return isList()
        ? list(there, items().stream().map(item -> item.writtenIn(file)).toList())
        : new Node(there, is("") ? null : value);
  }

  /** Strings, lists and maps, for a record of the settings. */
  public Object plain() {
    return plain(scalar -> String.valueOf(scalar.value));
  }

  /** Equal for nodes that say the same in the same folder. In another, a path is another file. */
  Object content() {
    return plain(scalar -> List.of(String.valueOf(scalar.value), scalar.folder()));
  }

  private String folder() {
    String file = place.line() == 0 ? "" : place.source();
    return file.substring(0, Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  }

  private Object plain(Function<Node, Object> ofScalar) {
    if (isMap()) {
      Map<String, Object> plain = new LinkedHashMap<>();
      entries().forEach((key, entry) -> plain.put(key, entry.plain(ofScalar)));
      return plain;
    }
    return isList()
        ? items().stream().map(item -> item.plain(ofScalar)).toList()
        : isEmpty() ? "" : ofScalar.apply(this);
  }
}
