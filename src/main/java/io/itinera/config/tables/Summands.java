package io.itinera.config.tables;

import io.itinera.config.document.Node;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Accounts for rows that are summed because they have one key: says which columns tell them apart,
 * and looks for a total among them. Of a large table it keeps an even sample of whole keys.
 */
public final class Summands {
  public static final String KEY = "sumOver";

  private static final int MOST_CELLS = 200_000;

  /** {@code cells} are in the order of {@link #labels}, and may stop short. */
  private record Row(long key, String[] cells, double[] values) {
    String cell(int column) {
      return column < cells.length ? cells[column] : "";
    }

    /** These add up, so that a column can be taken out of a row's hash. */
    long hash(int column) {
      return mix(cell(column).hashCode() + ((long) column << 32));
    }
  }

  private final TableSource source;
  private final List<String> labels = new ArrayList<>();
  private final Set<String> asked = new HashSet<>();
  private final List<Row> rows = new ArrayList<>();
  private int[] columns = {};
  private Place place;
  private long mask;

  public Summands(TableSource source) {
    this.source = source;
    place = source.settings().place();
  }

  private static long mix(long value) {
    long mixed = (value ^ (value >>> 31)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 29)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 32);
  }

  public static long key(long... parts) {
    long key = 0;
    for (long part : parts) {
      key = mix(key + 0x9e3779b97f4a7c15L * part);
    }
    return key;
  }

  /** Call for each file, before its rows. A key column may be -1, for none. */
  public void begin(Table table, IntStream keys, IntStream values) {
    place = labels.isEmpty() ? table.headerPlace() : place;
    Set<Integer> summed = written(table, values);
    Set<Integer> keyed = written(table, keys);
    Map<String, Integer> others = new LinkedHashMap<>();
    for (int column = 0; column < table.header().size(); column++) {
      if (!summed.contains(column)) {
        others.put(table.label(column), column);
        if (keyed.contains(column) || table.isChosenFrom(column)) {
          asked.add(table.label(column));
        }
      }
    }
    others.keySet().stream().filter(label -> !labels.contains(label)).toList().forEach(labels::add);
    columns = labels.stream().mapToInt(label -> others.getOrDefault(label, -1)).toArray();
    for (Node name : source.settings().orEmpty(KEY).items()) {
      asked.add(
          others.keySet().stream()
              .filter(name.text()::equalsIgnoreCase)
              .findFirst()
              .orElseThrow(() -> name.place().unknown("column", name.text(), others.keySet())));
    }
  }

  private static Set<Integer> written(Table table, IntStream columns) {
    return columns
        .filter(column -> column >= 0)
        .flatMap(column -> Arrays.stream(table.parts(column)))
        .boxed()
        .collect(Collectors.toSet());
  }

  /** Whether the rows with a {@link #key} are in the sample. */
  public boolean wants(long key) {
    return (key & mask) == 0 && mask != -1;
  }

  /** A value is NaN if it is not known. */
  public void add(long key, Table table, double... values) {
    if (wants(key)) {
      rows.add(
          new Row(
              key,
              Arrays.stream(columns)
                  .mapToObj(column -> column < 0 ? "" : table.peek(column))
                  .toArray(String[]::new),
              values));
      while ((long) rows.size() * (labels.size() + 1) > MOST_CELLS) {
        mask = 2 * mask + 1;
        rows.removeIf(row -> !wants(row.key()));
      }
    }
  }

  /** Warns, or refuses a sure total, and returns the columns that tell the rows apart. */
  public List<String> review() {
    Map<Long, Long> sizes =
        rows.stream().collect(Collectors.groupingBy(Row::key, Collectors.counting()));
    rows.removeIf(row -> sizes.getOrDefault(row.key(), 0L) < 2);
    if (rows.isEmpty()) {
      return List.of();
    }
    List<Integer> apart = tellingApart();
    List<String> unasked =
        apart.stream().map(labels::get).filter(label -> !asked.contains(label)).toList();
    apart.forEach(column -> lookForTotal(column, apart));
    for (String label : unasked) {
      if (label.matches("(?i)as.?of|version|vintage") && !source.inputs.isShowing()) {
        throw place.problem(
            "the rows differ in '"
                + label
                + "', so they look like revisions of one count, which must not be summed",
            "Choose one, as in where: {"
                + label
                + ": "
                + Collections.max(values(labels.indexOf(label)))
                + "}.");
      }
    }
    if (!unasked.isEmpty()) {
      source.inputs.warn(
          place,
          "rows are summed over "
              + apart.stream()
                  .filter(column -> unasked.contains(labels.get(column)))
                  .map(this::describe)
                  .collect(Collectors.joining(" and "))
              + ". Choose rows with 'where' or, if they are parts of a whole, say sumOver: "
              + unasked
              + ".");
    } else if (apart.isEmpty()
        && rows.stream().map(row -> row.key() + Arrays.toString(row.values())).distinct().count()
            > rows.stream().map(Row::key).distinct().count()) {
      source.inputs.warn(
          place,
          "some rows differ only in their numbers, and are summed. If a column of numbers, such as"
              + " an age, tells them apart, name the ones to read with 'columns'.");
    }
    return apart.stream().map(labels::get).toList();
  }

  private List<String> values(int column) {
    return rows.stream().map(row -> row.cell(column)).distinct().toList();
  }

  private String describe(int column) {
    List<String> values = values(column);
    return "'"
        + labels.get(column)
        + "' ("
        + Spelling.list(values.subList(0, Math.min(4, values.size())))
        + (values.size() > 4 ? ", ...)" : ")");
  }

  /**
   * Leaves out each column that the rest can do without. Those with the most values go first, since
   * they are likelier to be other measures than to be ages or sexes.
   */
  private List<Integer> tellingApart() {
    List<Integer> kept = new ArrayList<>(IntStream.range(0, labels.size()).boxed().toList());
    long[] hashes = rows.stream().mapToLong(row -> hash(row, kept)).toArray();
    long distinct = Arrays.stream(hashes).distinct().count();
    int[] variety = kept.stream().mapToInt(column -> values(column).size()).toArray();
    for (Integer column :
        kept.stream()
            .sorted(
                Comparator.comparing((Integer one) -> asked.contains(labels.get(one)))
                    .thenComparing(one -> -variety[one])
                    .thenComparing(one -> Double.isNaN(Numbers.parse(rows.get(0).cell(one)))))
            .toList()) {
      long[] without = new long[hashes.length];
      Arrays.setAll(without, k -> hashes[k] - rows.get(k).hash(column));
      if (Arrays.stream(without).distinct().count() == distinct) {
        kept.remove(column);
        System.arraycopy(without, 0, hashes, 0, hashes.length);
      }
    }
    return kept;
  }

  private static long hash(Row row, List<Integer> columns) {
    return row.key() + columns.stream().mapToLong(row::hash).sum();
  }

  private void lookForTotal(int column, List<Integer> apart) {
    Optional<Totals.Total> found =
        IntStream.range(0, rows.stream().mapToInt(row -> row.values().length).min().orElse(0))
            .mapToObj(measure -> Totals.among(groups(column, apart, measure)))
            .flatMap(Optional::stream)
            .max(Comparator.comparing(Totals.Total::certain));
    if (found.isEmpty()) {
      return;
    }
    String label = labels.get(column);
    Totals.Total total = found.get();
    String cause =
        "in column '"
            + label
            + "', '"
            + total.label()
            + "' "
            + total.evidence()
            + ", and adding it to them would count people twice";
    String choice = "{" + label + ": '" + total.label() + "'}";
    String fix =
        "If it is their total, keep it alone with where: "
            + choice
            + ", or leave it out with except: "
            + choice
            + ".";
    boolean meant =
        source.settings().orEmpty(KEY).items().stream()
            .map(Node::text)
            .anyMatch(label::equalsIgnoreCase);
    if (total.certain() && !meant && !source.inputs.isShowing()) {
      throw place.problem(cause, fix + " If it is a part, say sumOver: [" + label + "].");
    }
    source.inputs.warn(place, cause + ". " + fix);
  }

  /** The rows that differ in one column only, by their text in it. */
  private List<Map<String, Double>> groups(int column, List<Integer> apart, int measure) {
    Map<Long, Map<String, Double>> groups = new LinkedHashMap<>();
    for (Row row : rows) {
      groups
          .computeIfAbsent(hash(row, apart) - row.hash(column), key -> new LinkedHashMap<>())
          .put(row.cell(column), row.values()[measure]);
    }
    return List.copyOf(groups.values());
  }
}
