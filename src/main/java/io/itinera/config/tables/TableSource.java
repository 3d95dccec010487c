package io.itinera.config.tables;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.expression.Expression;
import io.itinera.problem.Place;
import io.itinera.table.Count;
import io.itinera.table.Dates;
import io.itinera.table.Table;
import io.itinera.table.TableOptions;
import io.itinera.table.Weeks;
import io.itinera.table.format.FileRows;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table as a file names it: a path, a list of rows, or either of them with options. */
public final class TableSource {
  public static final List<String> KEYS =
      List.of(
          "file",
          "rows",
          "columns",
          "where",
          "except",
          "dateFormat",
          "weeks",
          "digits",
          "na",
          "decimal",
          "encoding",
          "separator",
          "sheet",
          "header",
          "skip",
          "lookup",
          "unknown");

  private static final Pattern TABLE_NAME =
      Pattern.compile("(?i)[^.~].*\\.((csv|tsv|txt)(\\.gz)?|xlsx)");

  private static final Pattern PACKED_NAME = Pattern.compile("(?i)[^.~].*\\.(parquet|zip)");

  public final Inputs inputs;

  private final Node settings;
  private final Node content;
  private final TableOptions options;

  /** Takes the keys that this kind of table has besides the common ones. */
  public TableSource(Node node, Inputs inputs, String... ownKeys) {
    this.inputs = inputs;
    settings = node.asTable();
    settings.allow(Stream.concat(KEYS.stream(), Stream.of(ownKeys)).toList());
    if (settings.has("file") == settings.has("rows")) {
      throw node.problem("a table needs either 'file' or 'rows'", "Give exactly one of them.");
    }
    content = settings.get(settings.has("rows") ? "rows" : "file");
    Map<String, List<String>> columns = new LinkedHashMap<>();
    settings
        .orEmpty("columns")
        .entries()
        .forEach(
            (ours, theirs) ->
                columns.put(
                    ours,
                    theirs.items().isEmpty()
                        ? List.of(theirs.text())
                        : theirs.items().stream().map(Node::text).toList()));
    options =
        new TableOptions(
            columns,
            filters("where"),
            filters("except"),
            settings.find("dateFormat").map(Node::text).orElse(null),
            settings
                .find("weeks")
                .map(
                    name ->
                        name.choice("numbering of weeks", "iso", "mmwr").equals("iso")
                            ? Weeks.ISO
                            : Weeks.MMWR)
                .orElse(null),
            settings.orEmpty("period").is("month"),
            digits(),
            settings.orEmpty("na").items().stream()
                .map(mark -> Table.clean(mark.text()))
                .collect(Collectors.toSet()),
            settings
                .find("decimal")
                .map(
                    mark ->
                        mark.is(".")
                                || (!mark.is(",")
                                    && mark.choice("decimal mark", "point", "comma")
                                        .equals("point"))
                            ? '.'
                            : ',')
                .orElse(null),
            new TableOptions.Layout(
                settings.find("encoding").map(TableSource::encoding).orElse(null),
                settings
                    .find("separator")
                    .map(
                        name ->
                            ",;\t| "
                                .charAt(
                                    List.of("comma", "semicolon", "tab", "pipe", "space")
                                        .indexOf(
                                            name.choice(
                                                "separator",
                                                "comma",
                                                "semicolon",
                                                "tab",
                                                "pipe",
                                                "space"))))
                    .orElse(null),
                settings.find("sheet").map(Node::text).orElse(null),
                settings.has("header") ? settings.flag("header") : null,
                settings.integer("skip", 0, 0, 1_000_000)),
            node.place(),
            inputs::warn);
  }

  private Map<String, Set<String>> filters(String key) {
    Map<String, Set<String>> filters = new LinkedHashMap<>();
    settings
        .orEmpty(key)
        .entries()
        .forEach(
            (column, values) ->
                filters.put(
                    column,
                    values.isEmpty()
                        ? Set.of("")
                        : values.items().stream()
                            .map(value -> value.isEmpty() ? "" : Table.clean(value.text()))
                            .collect(Collectors.toSet())));
    return filters;
  }

  private Map<String, List<Integer>> digits() {
    Map<String, List<Integer>> digits = new LinkedHashMap<>();
    settings
        .orEmpty("digits")
        .entries()
        .forEach(
            (column, widths) ->
                digits.put(
                    column,
                    widths.items().stream().map(width -> (int) width.whole(1, 20)).toList()));
    return digits;
  }

  private static Charset encoding(Node name) {
    try {
      return Charset.forName(name.text().replaceFirst("(?i)^latin-1$", "latin1"));
    } catch (IllegalArgumentException e) {
      throw name.problem(
          "unknown encoding '" + name.text() + "'",
          "Use a name such as UTF-8, latin1, windows-1251 or GBK.");
    }
  }

  /** Some lists of keys as one array. */
  public static String[] keys(List<String> some, String... more) {
    return Stream.concat(some.stream(), Stream.of(more)).toArray(String[]::new);
  }

  /** Several tables, or one. A list of rows is one table. */
  public static List<TableSource> several(Node node, Inputs inputs, String... ownKeys) {
    boolean tables =
        node.isList()
            && node.items().stream()
                .allMatch(item -> !item.isMap() || item.has("file") || item.has("rows"));
    return (tables || node.isEmpty() ? node.items() : List.of(node))
        .stream().map(item -> new TableSource(item, inputs, ownKeys)).toList();
  }

  /** The options, as a map even if the table was written without any. */
  public Node settings() {
    return settings;
  }

  /** The value of an option that is one of some words, the first of which is the default. */
  public String rule(String key, String... choices) {
    return settings.find(key).map(node -> node.choice("rule", choices)).orElse(choices[0]);
  }

  public boolean isInline() {
    return settings.has("rows");
  }

  public boolean isFolder() {
    return !isInline() && Files.isDirectory(path());
  }

  Path path() {
    return inputs.path(content);
  }

  /** The date in the name of a single file. */
  public Optional<LocalDate> dateInName() {
    return isInline() ? Optional.empty() : Dates.inName(path());
  }

  /** The tables of a folder, by the dates in their names. */
  public NavigableMap<LocalDate, Path> datedFiles() {
    Path folder = path();
    NavigableMap<LocalDate, Path> files = new TreeMap<>();
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> all = listing.sorted().toList();
      // An archive often lies beside the tables that came out of it.
      List<Path> plain = named(all, TABLE_NAME);
      for (Path file : plain.isEmpty() ? named(all, PACKED_NAME) : plain) {
        Path twin =
            files.put(
                Dates.inName(file)
                    .orElseThrow(
                        () ->
                            Place.of(file)
                                .problem(
                                    "the file's name holds no date",
                                    "Name it like 20200710.csv, or move it out of the folder.")),
                file);
        if (twin != null) {
          throw Place.of(file)
              .problem("it has the same date as " + twin, "Keep one file for each date.");
        }
      }
      named(all, PACKED_NAME).stream()
          .filter(file -> Dates.inName(file).filter(date -> !files.containsKey(date)).isPresent())
          .findFirst()
          .ifPresent(
              file ->
                  inputs.warn(
                      Place.of(file),
                      "zip and Parquet files such as this are left out, since the folder has other"
                          + " tables."));
    } catch (IOException e) {
      throw Place.of(folder).problem("the folder cannot be listed", "Check its permissions.");
    }
    if (files.isEmpty()) {
      throw Place.of(folder)
          .problem(
              "the folder has no .csv, .tsv, .txt, .xlsx, .parquet or .zip file",
              "Give it a table for each date, named like 20200710.csv.");
    }
    return files;
  }

  private static List<Path> named(List<Path> files, Pattern name) {
    return files.stream()
        .filter(one -> name.matcher(String.valueOf(one.getFileName())).matches())
        .toList();
  }

  /** In a table written inline, refuses keys other than these: there, a stray one is a slip. */
  public TableSource allowInline(String... columns) {
    if (isInline()
        && options.columns().isEmpty()
        && options.where().isEmpty()
        && options.except().isEmpty()) {
      content.items().forEach(row -> row.allow(columns));
    }
    return this;
  }

  public Table open() {
    return isInline() ? Table.of(() -> new InlineRows(content), options) : open(path());
  }

  public Table open(Path file) {
    inputs.record(file);
    return FileRows.open(file, options);
  }

  /** A cell's number. Inline it may be arithmetic; in a file, 3/4 is more likely a mangled date. */
  public double number(Table table, int column) {
    return isInline() && !table.isMissing(column)
        ? Expression.parse(table.text(column), table.place(column)).number()
        : table.number(column);
  }

  public Count count(Table table, int column) {
    if (table.isCensored(column)) {
      return table.count(column);
    }
    double exact = number(table, column);
    return new Count(exact, exact);
  }

  /** The value that the option {@code censored} gives a count; NaN if it is to be missing. */
  public double uncensored(Count count) {
    return !count.isCensored()
        ? count.low()
        : switch (rule("censored", "missing", "low", "middle", "high")) {
          case "low" -> count.low();
          case "middle" -> (count.low() + count.high()) / 2;
          case "high" -> count.high();
          default -> Double.NaN;
        };
  }
}
