package io.itinera.config.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.itinera.BadInputException;
import io.itinera.problem.Place;
import io.itinera.table.file.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Parses YAML and JSON into {@link Node}s. No tag is ever turned into an object. */
public final class Documents {

  private static final int MOST_CHARACTERS = 16 << 20;
  private static final int MOST_NESTING = 40;
  private static final int MOST_NODES = 1_000_000;

  private final String source;
  private final boolean numbered;
  private int nodes;

  private final Consumer<BadInputException> problems;

  private Documents(String source, boolean numbered, Consumer<BadInputException> problems) {
    this.problems = problems;
    this.source = source;
    this.numbered = numbered;
  }

  /**
   * Reads a file that starts with {@code format: 1}. Repeated and unknown keys go to {@code
   * problems}.
   */
  static Node read(Path file, Consumer<BadInputException> problems, Runnable onWestern) {
    StringBuilder text = new StringBuilder();
    try (Reader reader = TextFiles.decode(TextFiles.bytes(file), file, null, onWestern)) {
      char[] buffer = new char[8192];
      for (int read = reader.read(buffer); read >= 0; read = reader.read(buffer)) {
        if (text.append(buffer, 0, read).length() > MOST_CHARACTERS) {
          throw Place.of(file)
              .problem("the file is larger than 16 MB", "Move its tables into CSV files.");
        }
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
    return read(text.toString(), file, problems);
  }

  /** Reads text as though it were in a file. */
  public static Node read(String text, Path file, Consumer<BadInputException> problems) {
    Documents parser = new Documents(file.toString(), true, problems);
    boolean json = file.toString().toLowerCase(Locale.ROOT).endsWith(".json");
    Node root = json ? parser.json(text) : parser.yaml(text);
    if (!root.isMap() || !root.has("format")) {
      throw root.problem(
          "this is not an Itinera file: 'format' is missing",
          "Start the file with the line format: " + Format.LATEST);
    }
    Format.require(root.get("format").whole(1, Integer.MAX_VALUE), root.get("format").place());
    return root;
  }

  /** Parses YAML that is not in a file of the user's, such as a preset or an option's value. */
  public static Node parse(String text, String source) {
    return new Documents(source, false, Node.THROW).yaml(text);
  }

  /** YAML that reads back as the same node. Scalars keep their spelling. */
  public static String write(Node root) {
    DumperOptions options = new DumperOptions();
    options.setWidth(100);
    options.setSplitLines(false);
    StringWriter text = new StringWriter();
    new Yaml(options).serialize(toYaml(root), text);
    return text.toString();
  }

  private static org.yaml.snakeyaml.nodes.Node toYaml(Node node) {
    if (node.isMap()) {
      return new MappingNode(
          Tag.MAP,
          node.entries().entrySet().stream()
              .map(
                  entry ->
                      new NodeTuple(
                          toYaml(Node.scalar(node.place(), entry.getKey())),
                          toYaml(entry.getValue())))
              .toList(),
          DumperOptions.FlowStyle.AUTO);
    }
    if (node.isList()) {
      return new SequenceNode(
          Tag.SEQ,
          node.items().stream().map(Documents::toYaml).toList(),
          DumperOptions.FlowStyle.AUTO);
    }
    String text = node.isEmpty() ? "null" : node.plain().toString();
    Tag tag =
        new org.yaml.snakeyaml.resolver.Resolver()
            .resolve(org.yaml.snakeyaml.nodes.NodeId.scalar, text, true);
    return new ScalarNode(
        node.isEmpty() || !(tag.equals(Tag.NULL) || tag.equals(Tag.MERGE)) ? tag : Tag.STR,
        text,
        null,
        null,
        DumperOptions.ScalarStyle.PLAIN);
  }

  private Node yaml(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(MOST_CHARACTERS);
    options.setMaxAliasesForCollections(1000);

    try {
      var root = new Yaml(options).compose(new StringReader(text));
      return root == null
          ? Node.scalar(Place.of(source), null)
          : fromYaml(root, place(line(root.getStartMark()), ""), 0);
    } catch (MarkedYAMLException e) {
      String context =
          e.getContext() == null || e.getContextMark() == null
              ? ""
              : ", " + e.getContext() + " from line " + line(e.getContextMark());
      throw place(line(e.getProblemMark()), "")
          .problem(
              "this is not valid YAML: " + e.getProblem() + context,
              "Indent with spaces, close every bracket, and put quotes round a value with : , [ {"
                  + " or * in it (inside {...}, that includes a path with ${data}).");
    } catch (YAMLException e) {
      throw Place.of(source)
          .problem(
              "this is not valid YAML: " + e.getMessage(),
              "Check that it is a plain text file, and simplify it.");
    }
  }

  private static long line(@Nullable Mark mark) {
    return mark == null ? 0 : mark.getLine() + 1L;
  }

  private Node fromYaml(org.yaml.snakeyaml.nodes.Node yaml, Place place, int depth) {
    count(place, depth);
    if (yaml instanceof MappingNode mapping) {
      Map<String, Node> entries = new LinkedHashMap<>();
      List<Node> merged = new ArrayList<>();
      for (NodeTuple tuple : mapping.getValue()) {
        if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
          throw place.problem("a key is not plain text", "Put quotes round it.");
        }
        Place inner = child(place, line(key.getStartMark()), key.getValue());
        // SnakeYAML's own merging never ends on a map that merges itself.
        if (key.getTag().equals(Tag.MERGE)) {
          merged.addAll(fromYaml(tuple.getValueNode(), place, depth + 1).items());
        } else {
          put(entries, key.getValue(), fromYaml(tuple.getValueNode(), inner, depth + 1));
        }
      }
      merged.forEach(other -> other.entries().forEach(entries::putIfAbsent));
      return Node.map(place, entries, problems);
    }
    if (yaml instanceof SequenceNode sequence) {
      List<Node> items = new ArrayList<>();
      for (var item : sequence.getValue()) {
        items.add(fromYaml(item, item(place, line(item.getStartMark()), items.size()), depth + 1));
      }
      return Node.list(place, items);
    }
    return Node.scalar(
        place, yaml.getTag().equals(Tag.NULL) ? null : ((ScalarNode) yaml).getValue());
  }

  private Node json(String text) {
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      Node root =
          parser.nextToken() == null
              ? Node.scalar(Place.of(source), null)
              : fromJson(parser, place(line(parser), ""), 0);
      if (parser.nextToken() != null) {
        throw place(line(parser), "")
            .problem("there is more after the closing bracket", "Remove it.");
      }
      return root;
    } catch (JsonProcessingException e) {
      throw place(e.getLocation() == null ? 0 : e.getLocation().getLineNr(), "")
          .problem(
              "this is not valid JSON: "
                  + e.getOriginalMessage()
                      .replaceAll(" \\((start marker|not recognized|for ).*", ""),
              "Check the commas, double quotes and brackets.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long line(JsonParser parser) {
    return parser.currentTokenLocation().getLineNr();
  }

  private Node fromJson(JsonParser parser, Place place, int depth) throws IOException {
    count(place, depth);
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Node> entries = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        Place inner = child(place, line(parser), key);
        parser.nextToken();
        put(entries, key, fromJson(parser, inner, depth + 1));
      }
      return Node.map(place, entries, problems);
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(fromJson(parser, item(place, line(parser), items.size()), depth + 1));
      }
      return Node.list(place, items);
    }
    return Node.scalar(
        place, parser.currentToken() == JsonToken.VALUE_NULL ? null : parser.getText());
  }

  private void count(Place place, int depth) {
    if (depth > MOST_NESTING || ++nodes > MOST_NODES) {
      throw place
          .withDetail("")
          .problem(
              depth > MOST_NESTING
                  ? "nesting goes deeper than " + MOST_NESTING + " levels"
                  : "the file holds over a million values",
              "Look for aliases that refer to each other, and move large tables into CSV files.");
    }
  }

  private void put(Map<String, Node> entries, String key, Node value) {
    Node earlier = entries.putIfAbsent(key, value);
    if (earlier != null) {
      problems.accept(
          value.problem(
              "the key '" + key + "' is also on line " + earlier.place().line(),
              "Keep one of them."));
    }
  }

  private Place place(long line, String path) {
    return new Place(source, numbered ? line : 0, path);
  }

  private Place child(Place parent, long line, String key) {
    return place(line, parent.detail().isEmpty() ? key : parent.detail() + "." + key);
  }

  private Place item(Place parent, long line, int index) {
    return place(line, parent.detail() + "[" + index + "]");
  }
}
