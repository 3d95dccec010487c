package io.itinera.table;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook, streamed. A formula gives its stored value. */
final class SheetRecords implements Records {
  /** The reader keeps a workbook's strings and styles in memory, and streams its sheets. */
  private static final long MOST_KEPT = 64L << 20;

  private static final long MOST_STREAMED = 1L << 30;
  private static final int MOST_PARTS = 10_000;

  private final Path file;
  private final ReadableWorkbook workbook;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private long line = 1;

  @SuppressWarnings("StreamResourceLeak") // It is closed with the workbook.
  private SheetRecords(Path file, ReadableWorkbook workbook, TableOptions options)
      throws IOException {
    this.file = file;
    this.workbook = workbook;
    rows = sheet(options).openStream().iterator();
  }

  static SheetRecords open(Path file, TableOptions options) throws IOException {
    checkSize(file);
    ReadableWorkbook workbook = null;
    try {
      workbook = new ReadableWorkbook(file.toFile());
      return new SheetRecords(file, workbook, options);
    } catch (IOException | RuntimeException e) {
      if (workbook != null) {
        workbook.close();
      }
      throw e instanceof BadInputException refusal ? refusal : damaged(file, 0);
    }
  }

  /** The sizes that an archive states may be false, so its parts are unpacked to be measured. */
  private static void checkSize(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.size() > MOST_PARTS
          || zip.stream().noneMatch(part -> part.getName().startsWith("xl/"))) {
        throw Place.of(file)
            .problem(
                "this is a zip archive, but no xlsx workbook",
                "Unpack it, or save the table as xlsx or CSV.");
      }
      long left = MOST_STREAMED;
      for (ZipEntry part : Collections.list(zip.entries())) {
        try (InputStream in =
            TextFiles.limited(
                zip.getInputStream(part),
                Math.min(
                    left,
                    part.getName().contains("worksheets/")
                        ? Math.max(MOST_KEPT, 100 * Files.size(file))
                        : MOST_KEPT),
                file)) {
          left -= in.transferTo(OutputStream.nullOutputStream());
        }
      }
    } catch (IllegalArgumentException e) {
      throw damaged(file, 0);
    }
  }

  private static BadInputException damaged(Path file, long line) {
    return new Place(file.toString(), line, "")
        .problem("the workbook is damaged", "Save it again as xlsx, or as CSV.");
  }

  private Sheet sheet(TableOptions options) throws IOException {
    String name = options.layout().sheet();
    if (name != null) {
      return workbook
          .findSheet(name)
          .orElseThrow(
              () ->
                  options
                      .place()
                      .unknown("sheet", name, workbook.getSheets().map(Sheet::getName).toList()));
    }
    List<Sheet> filled = new ArrayList<>();
    for (Sheet sheet : workbook.getSheets().toList()) {
      try (var content = sheet.openStream()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE
            && content.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
          filled.add(sheet);
        }
      }
    }
    if (filled.size() > 1) {
      throw Place.of(file)
          .problem(
              "the workbook has several sheets: "
                  + Spelling.list(filled.stream().map(Sheet::getName).toList()),
              "Say which, as in sheet: " + filled.get(0).getName() + ".");
    }
    return filled.isEmpty() ? workbook.getFirstSheet() : filled.get(0);
  }

  @Override
  public @Nullable List<String> next() {
    try {
      while (rows.hasNext()) {
        var row = rows.next();
        line = row.getRowNum();
        List<String> cells = row.stream().limit(MOST_CELLS).map(SheetRecords::text).toList();
        if (!cells.stream().allMatch(String::isBlank)) {
          return cells;
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw damaged(file, line);
    }
  }

  private static String text(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      String text = Numbers.significant(number.doubleValue(), 15);
      // A stored number is not ambiguous, so it must not look like thousands.
      return text.matches("-?\\d+\\.\\d{3}") ? text + "0" : text;
    }
    String text =
        Objects.requireNonNullElse(
                cell.getValue(), Objects.requireNonNullElse(cell.getRawValue(), ""))
            .toString();
    return text.isEmpty() && cell.getFormula() != null && cell.getRawValue() == null
        ? "=" + cell.getFormula()
        : text;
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
    return workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : Dates.SERIAL_EPOCH;
  }

  @Override
  public void close() {
    try {
      workbook.close();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }
}
