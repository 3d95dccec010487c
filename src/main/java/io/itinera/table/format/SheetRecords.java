package io.itinera.table.format;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Numbers;
import io.itinera.table.Rows;
import io.itinera.table.TableOptions;
import io.itinera.table.file.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one sheet of an xlsx workbook, streamed. A formula gives its stored value, and a
 * merged cell holds for each of its rows.
 */
final class SheetRecords implements Records {

  private static final int MOST_COLUMNS = 16_384;
  private static final int MOST_MERGES = 1 << 20;

  private record Merge(int column, long top, long bottom) {}

  private record Held(String text, long bottom) {}

  private final Path file;
  private final Workbook workbook;
  private final Workbook.Part part;
  private final Queue<Merge> merges = new PriorityQueue<>(Comparator.comparingLong(Merge::top));
  private final Map<Integer, Held> held = new HashMap<>();
  private boolean placeholders;
  private long line;

  private SheetRecords(Path file, Workbook workbook, Workbook.Sheet sheet)
      throws IOException, XMLStreamException {
    this.file = file;
    this.workbook = workbook;
    survey(sheet);
    part = workbook.open(sheet.part());
  }

  static SheetRecords open(Path content, Path file, TableOptions options) throws IOException {
    try {
      Workbook workbook = new Workbook(content, file);
      return new SheetRecords(file, workbook, sheet(workbook, file, options));
    } catch (XMLStreamException | RuntimeException e) {
      throw e instanceof BadInputException refusal ? refusal : damaged(file, 0);
    }
  }

  private static BadInputException damaged(Path file, long line) {
    return new Place(file.toString(), line, "")
        .problem("the workbook is damaged", "Save it again as xlsx, or as CSV.");
  }

  private static Workbook.Sheet sheet(Workbook workbook, Path file, TableOptions options)
      throws IOException, XMLStreamException {
    String name = options.layout().sheet();
    if (name != null) {
      return workbook.sheets.stream()
          .filter(sheet -> sheet.name().equals(name))
          .findFirst()
          .orElseThrow(() -> options.place().unknown("sheet", name, names(workbook.sheets)));
    }
    List<Workbook.Sheet> filled = new ArrayList<>();
    for (Workbook.Sheet sheet : workbook.sheets) {
      try (Workbook.Part part = workbook.open(sheet.part())) {
        String element = sheet.visible() ? part.next() : "";
        while (!element.matches("|v|is|f")) {
          element = part.next();
        }
        if (!element.isEmpty()) {
          filled.add(sheet);
        }
      }
    }
    if (filled.size() > 1) {
      throw Place.of(file)
          .problem(
              "the workbook has several sheets: " + Spelling.list(names(filled)),
              "Say which, as in sheet: " + filled.get(0).name() + ".");
    }
    return (filled.isEmpty() ? workbook.sheets : filled).get(0);
  }

  private static List<String> names(List<Workbook.Sheet> sheets) {
    return sheets.stream().map(Workbook.Sheet::name).toList();
  }

  /** Merges are listed after the rows. Some programs store 0 for every formula. */
  private void survey(Workbook.Sheet sheet) throws IOException, XMLStreamException {
    placeholders = workbook.uncalculated;
    try (Workbook.Part whole = workbook.open(sheet.part())) {
      String previous = "";
      for (String name = whole.next(); !name.isEmpty(); previous = name, name = whole.next()) {
        if (name.equals("v") && previous.equals("f")) {
          placeholders &= whole.xml().getElementText().matches("0?");
        } else if (name.equals("mergeCell")) {
          String[] corners = whole.attribute("ref").split(":", -1);
          merges.add(
              new Merge(column(corners[0]), row(corners[0]), row(corners[corners.length - 1])));
          if (merges.size() > MOST_MERGES) {
            throw Place.of(file)
                .problem("the sheet has over a million merged cells", "Unmerge and fill them.");
          }
        }
      }
    }
  }

  /** Of a reference such as AB12, from 0. */
  private static int column(String reference) {
    int column = 0;
    for (int i = 0; i < reference.length() && Character.isLetter(reference.charAt(i)); i++) {
      column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
      Objects.checkIndex(column - 1, MOST_COLUMNS);
    }
    return column - 1;
  }

  private static long row(String reference) {
    return Long.parseLong(reference.replaceFirst("\\D*", ""));
  }

  @Override
  public @Nullable List<String> next() {
    try {
      for (String name = part.next(); !name.isEmpty(); name = part.next()) {
        if (name.equals("row")) {
          line = part.attribute("r").isEmpty() ? line + 1 : row(part.attribute("r"));
          List<String> cells = cells();
          boolean blank = cells.stream().allMatch(String::isBlank);
          fillMerged(cells);
          if (!blank) {
            return cells;
          }
        }
      }
      return null;
    } catch (XMLStreamException | RuntimeException e) {
      throw damaged(file, line);
    }
  }

  private List<String> cells() throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    int column = -1;
    for (String name = part.nextWithin("row"); !name.isEmpty(); name = part.nextWithin("row")) {
      if (name.equals("c")) {
        String reference = part.attribute("r");
        column = reference.isEmpty() ? column + 1 : column(reference);
        put(cells, Objects.checkIndex(column, MOST_COLUMNS), cell());
      }
    }
    return cells;
  }

  private static void put(List<String> cells, int column, String text) {
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
  }

  private String cell() throws XMLStreamException {
    String type = part.attribute("t");
    String value = null;
    boolean formula = false;
    for (String name = part.nextWithin("c"); !name.isEmpty(); name = part.nextWithin("c")) {
      formula |= name.equals("f");
      value = name.equals("v") ? part.xml().getElementText() : value;
      value = name.equals("is") ? part.string() : value;
    }
    if (formula && (placeholders || value == null || (value.isEmpty() && !type.equals("str")))) {
      return Rows.UNCALCULATED;
    }
    return value == null || value.isBlank()
        ? ""
        : switch (type) {
          case "s" -> workbook.strings.get(Integer.parseInt(value.strip()));
          case "b" -> Boolean.toString(value.strip().matches("1|true"));
          case "", "n" -> Numbers.stored(Double.parseDouble(value));
          default -> value;
        };
  }

  private void fillMerged(List<String> cells) {
    held.values().removeIf(merged -> merged.bottom() < line);
    held.forEach((column, merged) -> put(cells, column, merged.text()));
    while (!merges.isEmpty() && merges.element().top() <= line) {
      Merge merge = merges.remove();
      String text =
          merge.top() == line && merge.column() < cells.size() ? cells.get(merge.column()) : "";
      if (!text.isBlank()) {
        held.put(
            merge.column(),
            new Held(text.equals(Rows.UNCALCULATED) ? text : Rows.MERGED + text, merge.bottom()));
      }
    }
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public boolean isSheet() {
    return true;
  }

  @Override
  public LocalDate epoch() {
    return workbook.from1904 ? LocalDate.of(1904, 1, 1) : Rows.SERIAL_EPOCH;
  }

  @Override
  public void close() {
    try {
      part.close();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }
}
