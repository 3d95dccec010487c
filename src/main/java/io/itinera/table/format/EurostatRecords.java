package io.itinera.table.format;

import io.itinera.problem.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Eurostat's tab-separated tables. Their first column holds several, as in {@code sex,geo\time},
 * which are added after the last so that positions stay. Values may be followed by flags.
 */
final class EurostatRecords implements Records {
  private static final Pattern CORNER =
      Pattern.compile("(?i)\"?\\w+(,\\w+)*\\\\time(_period)?\"?\t");
  private static final Pattern FLAGGED =
      Pattern.compile("(:|[-+\\d.eE]+) +([a-z]{0,4}(@[A-Z])?) *");

  private final Records records;
  private final Place file;
  private final Consumer<String> warning;
  private int dimensions;
  private boolean warned;

  EurostatRecords(Records records, Place file, Consumer<String> warning) {
    this.records = records;
    this.file = file;
    this.warning = warning;
  }

  static boolean begins(String text) {
    return CORNER.matcher(text.substring(0, Math.min(300, text.length()))).lookingAt();
  }

  @Override
  public @Nullable List<String> next() {
    List<String> written = records.next();
    if (written == null) {
      return null;
    }
    List<String> cells = new ArrayList<>(written);
    List<String> codes = List.of(cells.get(0).replaceFirst("\\\\.*", "").split(",", -1));
    dimensions = dimensions == 0 ? codes.size() : dimensions;
    if (codes.size() != dimensions) {
      throw new Place(file.source(), line(), "")
          .problem(
              "'" + cells.get(0) + "' is not " + dimensions + " codes, as the header has",
              "Get a fresh copy.");
    }
    for (int column = 1; column < cells.size(); column++) {
      Matcher flagged = FLAGGED.matcher(cells.get(column));
      if (flagged.matches()) {
        if (!warned && !flagged.group(2).isEmpty()) {
          warned = true;
          warning.accept(
              "Eurostat's flags are dropped, as in '"
                  + flagged.group().strip()
                  + "' on line "
                  + line()
                  + ". A value marked p is provisional, and one marked e an estimate.");
        }
        cells.set(column, flagged.group(1));
      }
    }
    cells.addAll(codes);
    return cells;
  }

  @Override
  public long line() {
    return records.line();
  }

  @Override
  public void close() {
    records.close();
  }
}
