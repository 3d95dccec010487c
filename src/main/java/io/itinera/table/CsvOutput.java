package io.itinera.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes a CSV file: UTF-8, commas, LF. */
public final class CsvOutput implements AutoCloseable {
  private final CsvWriter writer;
  private final List<String> row = new ArrayList<>();

  /** For a stream that the caller has placed; there is no header. */
  public CsvOutput(OutputStream out) {
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, StandardCharsets.UTF_8);
  }

  /** For a writer that the caller has placed; there is no header. */
  public CsvOutput(Writer out) {
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
  }

  public CsvOutput(Path file, List<String> header) {
    this(create(file));
    header(header.stream());
  }

  public void header(Stream<String> names) {
    names.forEach(this::text);
    endRow();
  }

  /** Adds text. An apostrophe goes before anything that a spreadsheet would run as a formula. */
  public CsvOutput text(String text) {
    boolean formula =
        !text.isEmpty()
            && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
            && Double.isNaN(Numbers.parse(text));
    row.add(formula ? "'" + text : text);
    return this;
  }

  public CsvOutput number(double value) {
    row.add(Numbers.format(value));
    return this;
  }

  public CsvOutput shortest(double value) {
    row.add(Numbers.shortest(value));
    return this;
  }

  /** Adds a number that reads back bit for bit. */
  public CsvOutput exact(double value) {
    row.add(Numbers.significant(value, 17));
    return this;
  }

  private static OutputStream create(Path file) {
    try {
      return Files.newOutputStream(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void flush() {
    try {
      writer.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void endRow() {
    writer.writeRecord(row);
    row.clear();
  }

  @Override
  public void close() {
    try {
      writer.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
