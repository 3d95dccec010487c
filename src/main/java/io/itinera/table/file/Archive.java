package io.itinera.table.file;

import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The files in a zip archive, each checked against its checksum and limited in size. */
public final class Archive {
  private static final int MOST_ENTRIES = 10_000;
  private static final String NOTES = "(?i)(.*/)?(read_?me|licen[cs]e|leeme|lisez-?moi)[^/]*";

  private final Path file;
  private final List<String> names;

  public Archive(Path file) throws IOException {
    this.file = file;
    try (ZipFile zip = zip()) {
      if (zip.size() > MOST_ENTRIES) {
        throw Place.of(file)
            .problem("the archive holds over 10,000 files", "Unpack it, and name one.");
      }
      names =
          zip.stream()
              .filter(entry -> !entry.isDirectory())
              .map(ZipEntry::getName)
              .filter(name -> !name.matches("(.*/)?(__MACOSX/|\\.).*"))
              .toList();
    } catch (IllegalArgumentException e) {
      throw new ZipException("a name in the archive is not text");
    }
  }

  public static boolean is(Path file) throws IOException {
    try (InputStream in = TextFiles.bytes(file)) {
      return TextFiles.startsWith(in, 'P', 'K', 3, 4);
    }
  }

  /** Names that are not marked as UTF-8 are in any code page, and Latin-1 never fails. */
  private ZipFile zip() throws IOException {
    return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
  }

  /** Those with one of some endings, given as a regular expression, but for notes. */
  public List<String> ending(String endings) {
    return names.stream()
        .filter(name -> name.matches("(?is).*\\.(" + endings + ")") && !name.matches(NOTES))
        .toList();
  }

  public List<String> names() {
    return names;
  }

  /** The name of the one table in the archive. */
  public String table() {
    List<String> tables = ending("(csv|tsv|txt|tab|dat)(\\.gz)?|xlsx|parquet");
    if (tables.size() != 1) {
      throw Place.of(file)
          .problem(
              tables.isEmpty()
                  ? "this is a zip archive with no table among " + Spelling.list(names)
                  : "the zip archive holds several tables: " + Spelling.list(tables),
              tables.isEmpty()
                  ? "Unpack it, or save the table as xlsx or CSV."
                  : "Unpack it, and name one of them, or the folder if each is for a date.");
    }
    return tables.get(0);
  }

  /** The stream supports marks. */
  public InputStream open(String name) throws IOException {
    return open(name, TextFiles.mostUnpacked(Files.size(file)));
  }

  public InputStream open(String name, long mostBytes) throws IOException {
    ZipFile zip = zip();
    try {
      ZipEntry entry = zip.getEntry(name);
      if (entry == null) {
        throw new ZipException(name + " is not in it");
      }
      InputStream checked =
          new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
              int read = super.read(buffer, offset, length);
              if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(name + " does not match its checksum");
              }
              return read;
            }

            @Override
            public void close() throws IOException {
              zip.close();
            }
          };
      return new BufferedInputStream(TextFiles.limited(checked, mostBytes, file), 1 << 16);
    } catch (IOException e) {
      zip.close();
      throw e;
    }
  }
}
