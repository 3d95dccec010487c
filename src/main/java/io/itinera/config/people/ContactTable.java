package io.itinera.config.people;

import io.itinera.BadInputException;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.AgeRange;
import io.itinera.config.tables.Summands;
import io.itinera.config.tables.TableSource;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A contact matrix from a table: a square, with or without labels, or a row for each pair.
 *
 * @param contacts a row for the person, and a column for those whom they meet
 * @param ordered whether the table has no label for each row, so that its order may stand for them
 */
public record ContactTable(List<String> labels, double[][] contacts, boolean ordered) {
  private static final String FROM =
      "(age[_. ]?)?(from|participant|contactor)|part(icipant)?[_. ]age([_. ]group)?|age[_. ]group";
  private static final String TO =
      "(age[_. ]?)?(to|con?tactee)|age[_. ]contact|(contact|cnt)[_. ]age([_. ]group)?";
  private static final String CONTACTS = "(mean[_. ](number[_. ]of[_. ])?)?contacts|value|mean";
  private static final int MOST_GROUPS = 1000;

  public static ContactTable read(Node node, Inputs inputs) {
    TableSource source = new TableSource(node, inputs, Summands.KEY);
    try (Table table = source.open()) {
      if (column(table, "from", FROM) >= 0 && column(table, "to", TO) >= 0) {
        return pairs(table, source);
      } else if (source.settings().has(Summands.KEY)) {
        throw source
            .settings()
            .get(Summands.KEY)
            .problem("a matrix has no column to sum over", "Remove 'sumOver'.");
      }
      return square(table, source);
    }
  }

  /** Ours, or else the one column with a usual name; -1 if there is neither. */
  private static int column(Table table, String ours, String usual) {
    int[] alike =
        IntStream.range(0, table.columns().size())
            .filter(column -> table.columns().get(column).matches("(?i)" + usual))
            .toArray();
    return table.find(ours) < 0 && alike.length == 1 ? alike[0] : table.find(ours);
  }

  private static ContactTable pairs(Table table, TableSource source) {
    int from = column(table, "from", FROM);
    int to = column(table, "to", TO);
    int found = column(table, "contacts", CONTACTS);
    int contacts = found >= 0 ? found : table.require("contacts");
    List<String> labels = new ArrayList<>();
    Map<List<String>, Double> pairs = new HashMap<>();
    Summands summands = new Summands(source);
    summands.begin(table, IntStream.of(from, to), IntStream.of(contacts));
    while (table.next()) {
      List<String> pair = List.of(table.text(from), table.text(to));
      // Settings add up, but countries and surveys do not.
      if (pairs.containsKey(pair) && !source.settings().has(Summands.KEY)) {
        throw table
            .place(from)
            .problem(
                "there is a second row from '" + pair.get(0) + "' to '" + pair.get(1) + "'",
                "Choose one matrix with 'where', or add up settings by naming their column, as in"
                    + " sumOver: [setting].");
      }
      pair.stream()
          .distinct()
          .filter(label -> !labels.contains(label))
          .toList()
          .forEach(labels::add);
      checkSize(labels.size(), table);
      double value = AgeTable.nonNegative(table, contacts);
      pairs.merge(pair, value, Double::sum);
      summands.add(
          Summands.key(labels.indexOf(pair.get(0)), labels.indexOf(pair.get(1))), table, value);
    }
    summands.review();
    double[][] matrix = new double[labels.size()][labels.size()];
    for (int row = 0; row < labels.size(); row++) {
      for (int column = 0; column < labels.size(); column++) {
        Double value = pairs.get(List.of(labels.get(row), labels.get(column)));
        if (value == null) {
          throw table
              .headerPlace()
              .problem(
                  "there is no row from '" + labels.get(row) + "' to '" + labels.get(column) + "'",
                  "Give every pair of groups a row, with 0 if they do not meet.");
        }
        matrix[row][column] = value;
      }
    }
    return new ContactTable(List.copyOf(labels), matrix, false);
  }

  private static void checkSize(int groups, Table table) {
    if (groups > MOST_GROUPS) {
      throw table
          .headerPlace()
          .problem("there are over 1,000 groups", "Choose one matrix with 'where'.");
    }
  }

  /** It has a column of labels if it is one wider than it is long. */
  private static ContactTable square(Table table, TableSource source) {
    table.requireDistinctNames();
    int width = table.columns().size();
    checkSize(width, table);
    int length = 0;
    try (Table again = source.open()) {
      while (length <= width && again.next()) {
        length++;
      }
    }
    boolean bare = source.settings().has("header") && !source.settings().flag("header");
    int first = width - length;
    if (first != 0 && (first != 1 || bare)) {
      throw notSquare(table);
    }
    List<String> columns = table.columns().subList(first, width);
    List<String> rows = new ArrayList<>();
    double[][] matrix = new double[length][];
    while (table.next()) {
      if (first == 1 && rows.contains(table.text(0))) {
        throw table.place(0).problem("group '" + table.text(0) + "' has two rows", "Keep one.");
      }
      matrix[rows.size()] =
          IntStream.range(first, width)
              .mapToDouble(column -> AgeTable.nonNegative(table, column))
              .toArray();
      rows.add(table.text(0));
    }
    if (bare || (isNumbering(columns, "[XV]") && (first == 0 || isNumbering(rows, "")))) {
      return new ContactTable(
          IntStream.range(0, length).mapToObj(Integer::toString).toList(), matrix, true);
    } else if (first == 0) {
      return new ContactTable(List.copyOf(columns), matrix, true);
    }
    int[] order = order(rows, columns);
    if (order.length == 0) {
      throw notSquare(table);
    }
    Arrays.setAll(
        matrix, row -> Arrays.stream(order).mapToDouble(column -> matrix[row][column]).toArray());
    return new ContactTable(List.copyOf(rows), matrix, false);
  }

  private static BadInputException notSquare(Table table) {
    return table
        .headerPlace()
        .problem(
            "the rows and the columns are not the same groups",
            "Label both with the groups' names or, for a square of bare numbers, say header: false."
                + " For a row for each pair, say columns: {from: ..., to: ..., contacts: ...}.");
  }

  /** As R names what has no names: X1, X2 and so on, or V1, V2. */
  private static boolean isNumbering(List<String> labels, String prefix) {
    return IntStream.range(0, labels.size()).allMatch(k -> labels.get(k).matches(prefix + (k + 1)));
  }

  /** For each name, the index of the label with its ages; empty unless they pair off. */
  private static int[] order(List<String> names, List<String> labels) {
    int[] order =
        names.stream()
            .mapToInt(
                name ->
                    labels.contains(name)
                        ? labels.indexOf(name)
                        : IntStream.range(0, labels.size())
                            .filter(k -> AgeRange.same(name, labels.get(k)))
                            .findFirst()
                            .orElse(-1))
            .toArray();
    return Arrays.stream(order).filter(k -> k >= 0).distinct().count() == names.size()
        ? order
        : new int[0];
  }

  /** For as many groups as there are labels. */
  double[][] inOrderOf(List<String> groups, Place place, Inputs inputs) {
    boolean nameless =
        ordered
            && labels.equals(
                IntStream.range(0, labels.size()).mapToObj(Integer::toString).toList());
    int[] order = order(groups, labels);
    if (nameless) {
      return contacts;
    } else if (order.length > 0) {
      return Arrays.stream(order)
          .mapToObj(
              row -> Arrays.stream(order).mapToDouble(column -> contacts[row][column]).toArray())
          .toArray(double[][]::new);
    }
    boolean comparable =
        labels.stream().anyMatch(groups::contains)
            || (labels.stream().anyMatch(ContactTable::isAge)
                && groups.stream().anyMatch(ContactTable::isAge));
    if (!ordered || comparable) {
      throw place.unknown(
          "age group",
          labels.stream()
              .filter(label -> groups.stream().noneMatch(group -> AgeRange.same(group, label)))
              .findFirst()
              .orElse(labels.get(0)),
          groups);
    }
    inputs.warn(
        place,
        "the matrix's labels, "
            + Spelling.list(labels)
            + ", are taken in that order as "
            + Spelling.list(groups)
            + ".");
    return contacts;
  }

  private static boolean isAge(String label) {
    return AgeRange.of(label).isPresent();
  }
}
