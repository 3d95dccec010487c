package io.itinera.table.format;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.itinera.BadInputException;
import io.itinera.problem.Place;
import io.itinera.table.TableOptions;
import io.itinera.table.file.TextFiles;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The records of a delimited text file, streamed. */
final class CsvRecords implements Records {
  /** In a tie the earlier wins: a comma is the likeliest to be part of a cell. */
  private static final String SEPARATORS = "\t|;,";

  private static final int PEEK = 1 << 15;
  private static final int LINES_SAMPLED = 50;
  private static final int LONGEST_CELL = 1 << 20;
  private static final int LONGEST_ROW = 8 << 20;
  private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?[\\r\\n]");

  /** Follows the text as a line of its own. The parser lets a quote that is open swallow it. */
  private static final String END = "\ufdd2";

  private final Path file;
  private final TableOptions options;
  private final BufferedReader reader;
  private final Iterator<CsvRecord> records;
  private final char separator;
  private long line = 1;
  private List<String> previous = List.of();
  private boolean warnedOfQuotes;

  private CsvRecords(Path file, BufferedReader reader, String start, TableOptions options) {
    this.options = options;
    this.file = file;
    this.reader = reader;

    Matcher declared = DECLARED.matcher(start);
    separator =
        options.layout().separator() != null
            ? options.layout().separator()
            : declared.lookingAt() && SEPARATORS.contains(declared.group(1))
                ? declared.group(1).charAt(0)
                : separator(start);
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(separator != '\t' && start.contains(separator + " \""))
            .maxBufferSize(2 * LONGEST_CELL)
            .build(
                CsvRecordHandler.of(
                    limits ->
                        limits
                            .maxFields(MOST_CELLS)
                            .maxFieldSize(LONGEST_CELL)
                            .maxRecordSize(LONGEST_ROW)),
                withEnd(reader))
            .iterator();
  }

  private static Reader withEnd(Reader text) {
    Reader end = new StringReader("\n" + END);
    return new FilterReader(text) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int read = in.read(buffer, offset, length);
        return read < 0 ? end.read(buffer, offset, length) : read;
      }
    };
  }

  static Records open(InputStream bytes, Path file, TableOptions options) throws IOException {
    BufferedReader reader =
        TextFiles.decode(
            bytes,
            file,
            options.layout().encoding(),
            () ->
                options
                    .warnings()
                    .accept(
                        Place.of(file),
                        "the file is not UTF-8, and is read as Windows-1252 (Latin-1). If names"
                            + " come out wrong, give its 'encoding'."));
    try {
      String start = peek(reader);
      Records records = new CsvRecords(file, reader, start, options);
      return EurostatRecords.begins(start)
          ? new EurostatRecords(
              records, Place.of(file), text -> options.warnings().accept(Place.of(file), text))
          : records;
    } catch (IOException | BadInputException e) {
      reader.close();
      throw e;
    }
  }

  private static String peek(BufferedReader reader) throws IOException {
    char[] start = new char[PEEK];
    int length = 0;
    reader.mark(PEEK + 1);
    for (int read = 0;
        read >= 0 && length < PEEK;
        read = reader.read(start, length, PEEK - length)) {
      length += read;
    }
    reader.reset();
    return new String(start, 0, length);
  }

  /** The separator on whose number, outside quotes, the most lines agree. */
  private static char separator(String start) {
    List<int[]> lines = new ArrayList<>(List.of(new int[SEPARATORS.length()]));
    boolean quoted = false;
    for (int i = 0; i < start.length() && lines.size() <= LINES_SAMPLED; i++) {
      char c = start.charAt(i);
      quoted ^= c == '"';
      if (!quoted && (c == '\n' || c == '\r')) {
        lines.add(new int[SEPARATORS.length()]);
      } else if (!quoted && SEPARATORS.indexOf(c) >= 0) {
        lines.get(lines.size() - 1)[SEPARATORS.indexOf(c)]++;
      }
    }
    char best = ',';
    long most = 0;
    for (int k = 0; k < SEPARATORS.length(); k++) {
      int which = k;
      long agreeing =
          lines.stream()
              .filter(uses -> uses[which] > 0)
              .collect(Collectors.groupingBy(uses -> uses[which], Collectors.counting()))
              .values()
              .stream()
              .max(Long::compare)
              .orElse(0L);
      best = agreeing > most ? SEPARATORS.charAt(k) : best;
      most = Math.max(most, agreeing);
    }
    return best;
  }

  @Override
  public @Nullable List<String> next() {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        if (record.getStartingLineNumber() > line + 1) {
          warnOfSwallowedRows(previous);
        }
        previous = record.getFields();
        line = record.getStartingLineNumber();
        if (record.getFieldCount() == 1 && record.getField(0).equals(END)) {
          return null;
        }
        checkQuotes(previous);
        List<String> cells = withoutStrays(previous);
        for (String cell : cells) {
          if (!cell.isBlank()) {
            return cells;
          }
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw TextFiles.unreadable(file, requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      throw e.getCause() instanceof BadInputException cause
          ? cause
          : new Place(file.toString(), line, "")
              .problem(
                  "the text from this line on is not valid CSV, or a cell is longer than 1 MB, or a"
                      + " row than 8 MB or 200,000 cells",
                  "Look for a quote that is not closed, or text after a closing quote.");
    }
  }

  private void checkQuotes(List<String> cells) {
    String last = cells.get(cells.size() - 1);
    if (last.endsWith(END)) {
      throw new Place(file.toString(), line, "column " + cells.size())
          .problem(
              "a quote opens in this row and is not closed, so it takes in the rest of the file",
              "Close the quote, or remove it. If the file ends here, get a fresh copy.");
    }
  }

  /** For a record that may have run over several lines. */
  private void warnOfSwallowedRows(List<String> cells) {
    for (int column = 0; column < cells.size() && cells.size() > 1 && !warnedOfQuotes; column++) {
      String cell = cells.get(column);
      if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
          && holdsRows(cell, column, cells.size())) {
        warnedOfQuotes = true;
        options
            .warnings()
            .accept(
                new Place(file.toString(), line, "column " + (column + 1)),
                "a quoted cell runs over "
                    + cell.lines().count()
                    + " lines that look like rows, and they are read as its text. If they are rows,"
                    + " remove the two stray quotes.");
      }
    }
  }

  /** Whether, without a cell's quotes, each of its lines would complete a row. */
  private boolean holdsRows(String cell, int column, int width) {
    String separators = String.valueOf(separator);
    return (separators.repeat(column) + cell + separators.repeat(width - 1 - column))
        .lines()
        .allMatch(row -> row.chars().filter(c -> c == separator).count() == width - 1);
  }

  /** A spreadsheet that was set to another separator pads each line with that one. */
  private List<String> withoutStrays(List<String> cells) {
    char stray = separator == ',' ? ';' : ',';
    String last = cells.get(cells.size() - 1);
    int end = last.length();
    while (end > 0 && last.charAt(end - 1) == stray) {
      end--;
    }
    if (end == last.length()) {
      return cells;
    }
    List<String> trimmed = new ArrayList<>(cells);
    trimmed.set(cells.size() - 1, last.substring(0, end));
    return trimmed;
  }

  @Override
  public long line() {
    return line;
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
