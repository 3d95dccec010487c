package io.itinera.table.format;

import io.itinera.problem.Place;
import io.itinera.table.Rows;
import io.itinera.table.TableOptions;
import io.itinera.table.file.Archive;
import io.itinera.table.file.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a file or the rows of a sheet, split into cells. */
interface Records extends AutoCloseable {
  int MOST_CELLS = 200_000;

  /** The next one that has anything in it, or null after the last. */
  @Nullable List<String> next();

  /** Of the latest one, counted from 1. */
  long line();

  /** Whether a row may leave out its empty last cells. */
  default boolean isSheet() {
    return false;
  }

  /** Whether the format names its columns, in the first record, so that no header is looked for. */
  default boolean hasNames() {
    return false;
  }

  /** Day 0 of a spreadsheet's serial dates. */
  default LocalDate epoch() {
    return Rows.SERIAL_EPOCH;
  }

  @Override
  void close();

  static Records open(Path file, TableOptions options) {
    try (InputStream in = TextFiles.bytes(file)) {
      if (TextFiles.startsWith(in, 'P', 'K', 3, 4)) {
        Archive archive = new Archive(file);
        if (Workbook.is(archive)) {
          return SheetRecords.open(file, file, options);
        }
        String name = archive.table();
        return name.matches("(?is).*\\.(xlsx|parquet)")
            ? UnpackedRecords.open(archive, name, file, options)
            : CsvRecords.open(TextFiles.gunzipped(archive.open(name), file), file, options);
      }
      if (TextFiles.startsWith(in, 'P', 'A', 'R', '1')) {
        return ParquetRecords.open(file, file, options);
      }
      byte[] start = in.readNBytes(262);
      String magic = new String(start, StandardCharsets.ISO_8859_1);
      String kind =
          magic.startsWith("\u00d0\u00cf\u0011\u00e0")
              ? "an old or locked Excel workbook"
              : magic.startsWith("%PDF")
                  ? "a PDF"
                  : magic.startsWith("ustar", 257)
                      ? "a tar archive"
                      : magic.matches("(?is)\\s*<(!doctype|html).*")
                          ? "a web page"
                          : magic.startsWith("version https://git-lfs") ? "a Git LFS pointer" : "";
      if (!kind.isEmpty()) {
        throw Place.of(file)
            .problem(
                "this is " + kind + ", not a table",
                "Give CSV text, xlsx or Parquet, or a folder that an archive was unpacked into.");
      }
      return CsvRecords.open(TextFiles.bytes(file), file, options);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }
}
