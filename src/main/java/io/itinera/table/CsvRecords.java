package io.itinera.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.itinera.BadInputException;
import io.itinera.problem.Place;
import java.io.BufferedReader;
import java.io.IOException;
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

  private final Path file;
  private final BufferedReader reader;
  private final Iterator<CsvRecord> records;
  private final char separator;
  private long line = 1;

  private CsvRecords(Path file, BufferedReader reader, TableOptions options) throws IOException {
    this.file = file;
    this.reader = reader;
    String start = peek(reader);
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
                reader)
            .iterator();
  }

  static CsvRecords open(Path file, TableOptions options) throws IOException {
    BufferedReader reader =
        TextFiles.open(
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
      return new CsvRecords(file, reader, options);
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
        line = record.getStartingLineNumber();
        List<String> cells = withoutStrays(record.getFields());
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
