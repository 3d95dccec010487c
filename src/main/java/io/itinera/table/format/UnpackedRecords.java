package io.itinera.table.format;

import io.itinera.table.TableOptions;
import io.itinera.table.file.Archive;
import io.itinera.table.file.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A workbook or Parquet file from an archive. Neither can be streamed, so it is copied out. */
record UnpackedRecords(Records records, Path copy) implements Records {
  static Records open(Archive archive, String name, Path file, TableOptions options)
      throws IOException {
    Path copy = Files.createTempFile("itinera", null);
    try {
      try (InputStream in = archive.open(name);
          OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return new UnpackedRecords(
          name.matches("(?is).*xlsx")
              ? SheetRecords.open(copy, file, options)
              : ParquetRecords.open(copy, file, options),
          copy);
    } catch (IOException | RuntimeException e) {
      Files.delete(copy);
      throw e;
    }
  }

  @Override
  public @Nullable List<String> next() {
    return records.next();
  }

  @Override
  public long line() {
    return records.line();
  }

  @Override
  public boolean isSheet() {
    return records.isSheet();
  }

  @Override
  public boolean hasNames() {
    return records.hasNames();
  }

  @Override
  public LocalDate epoch() {
    return records.epoch();
  }

  @Override
  public void close() {
    records.close();
    try {
      Files.deleteIfExists(copy);
    } catch (IOException e) {
      throw TextFiles.unreadable(copy, e);
    }
  }
}
