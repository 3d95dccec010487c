package io.itinera.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.itinera.problem.BadInputException;
import io.itinera.problem.Place;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited text file, streamed. */
public final class CsvRows implements Rows {
  private static final String SEPARATORS = ",;\t|";
  private static final int HEADER_PEEK = 4096;

  private final Path file;
  private final BufferedReader reader;
  private final Iterator<CsvRecord> records;
  private final List<String> header;
  private long line = 1;

  private CsvRows(Path file, BufferedReader reader) throws IOException {
    this.file = file;
    this.reader = reader;
    records =
        CsvReader.builder()
            .fieldSeparator(separator(reader))
            .allowExtraFields(true)
            .allowMissingFields(true)
            .ofCsvRecord(reader)
            .iterator();
    List<String> first = nextRecord();
    if (first == null) {
      throw Place.of(file).problem("the file is empty", "Give it a header line and rows.");
    }
    header = first;
  }

  public static CsvRows open(Path file) {
    try {
      BufferedReader reader = TextFiles.open(file);
      try {
        return new CsvRows(file, reader);
      } catch (IOException | BadInputException e) {
        reader.close();
        throw e;
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  /** The separator that the header uses most, outside quotes. */
  private static char separator(BufferedReader reader) throws IOException {
    int[] uses = new int[SEPARATORS.length()];
    boolean quoted = false;
    boolean begun = false;
    reader.mark(HEADER_PEEK);
    for (int i = 0; i < HEADER_PEEK; i++) {
      int c = reader.read();
      boolean lineEnd = c == '\n' || c == '\r';
      if (c < 0 || (lineEnd && begun && !quoted)) {
        break;
      }
      begun |= !lineEnd;
      quoted ^= c == '"';
      if (!quoted && SEPARATORS.indexOf(c) >= 0) {
        uses[SEPARATORS.indexOf(c)]++;
      }
    }
    reader.reset();
    int most = 0;
    for (int i = 1; i < uses.length; i++) {
      most = uses[i] > uses[most] ? i : most;
    }
    return SEPARATORS.charAt(most);
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public @Nullable List<String> next() {
    List<String> cells = nextRecord();
    if (cells != null && cells.size() != header.size()) {
      throw place()
          .problem(
              "the row has " + cells.size() + " cells and the header has " + header.size(),
              "Give every row one cell per column, and put quotes round a cell that holds the"
                  + " separator.");
    }
    return cells;
  }

  private @Nullable List<String> nextRecord() {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = record.getStartingLineNumber();
        for (String cell : record.getFields()) {
          if (!cell.isBlank()) {
            return record.getFields();
          }
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw TextFiles.unreadable(file, requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      throw place()
          .problem(
              "the text after this line is not valid CSV",
              "Look for a quote that is not closed, or text after a closing quote.");
    }
  }

  @Override
  public Place place() {
    return new Place(file.toString(), line, "");
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }
}
