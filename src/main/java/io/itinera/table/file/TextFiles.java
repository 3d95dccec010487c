package io.itinera.table.file;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The one place where files become bytes and text: gzip, byte-order marks and their failures. */
public final class TextFiles {
  private static final int BUFFER = 1 << 16;
  private static final long MOST_BYTES = 100L << 30;

  /** Past the size, a file that unpacks to more than so many times its own is no table. */
  private static final int MOST_RATIO = 250;

  private static final long ALWAYS_UNPACKED = 128L << 20;

  private TextFiles() {}

  /** Text that ships in the jar. A name is below io/itinera unless it begins with a slash. */
  public static String resource(String name) {
    try (InputStream in =
        requireNonNull(
            TextFiles.class.getResourceAsStream(
                name.startsWith("/") ? name : "/io/itinera/" + name),
            name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The bytes of a file, unpacked if it is gzipped. The stream supports marks. */
  public static InputStream bytes(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      throw Place.of(file)
          .problem(
              "this is a pipe or a device, and a table may be read twice",
              "Save it to a file first.");
    }
    if (Files.size(file) > MOST_BYTES) {
      throw Place.of(file)
          .problem("the file is larger than 100 GB", "Split it by date, into a folder.");
    }
    return gunzipped(new BufferedInputStream(Files.newInputStream(file), BUFFER), file);
  }

  public static InputStream gunzipped(InputStream in, Path file) throws IOException {
    try {
      return startsWith(in, 0x1f, 0x8b)
          ? new BufferedInputStream(
              limited(new Gzip(in), mostUnpacked(Files.size(file)), file), BUFFER)
          : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  static long mostUnpacked(long packed) {
    return Math.min(MOST_BYTES, Math.max(ALWAYS_UNPACKED, MOST_RATIO * packed));
  }

  /** Refuses a stream once it has given more than so many bytes. */
  static InputStream limited(InputStream packed, long most, Path file) {
    return new FilterInputStream(packed) {
      private long total;

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = in.read(buffer, offset, length);
        total += Math.max(0, read);
        if (total > most) {
          throw Place.of(file)
              .problem(
                  "the file unpacks to more than " + (most >> 20) + " MB",
                  "If it is a real table, unpack it yourself, or save it as CSV.");
        }
        return read;
      }
    };
  }

  /**
   * Decodes text in an encoding, or in the one that it turns out to have. The stream must support
   * marks.
   *
   * @param onWestern run if the text is taken as Windows-1252
   */
  public static BufferedReader decode(
      InputStream in, Path file, @Nullable Charset encoding, Runnable onWestern)
      throws IOException {
    try {
      Charset charset = encoding;
      if (startsWith(in, 0xef, 0xbb, 0xbf)) {
        in.skipNBytes(3);
        charset = StandardCharsets.UTF_8;
      } else if (startsWith(in, 0xff, 0xfe) || startsWith(in, 0xfe, 0xff)) {
        charset = StandardCharsets.UTF_16;
      } else if (charset == null
          && (startsWith(in, -1, 0, -1, 0) || startsWith(in, 0, -1, 0, -1))) {
        charset = startsWith(in, 0) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
      }
      return new BufferedReader(new Decoder(in, file, charset, onWestern), BUFFER);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Says why a file could not be read. */
  public static BadInputException unreadable(Path file, IOException cause) {
    Place place = Place.of(file);
    if (cause instanceof NoSuchFileException) {
      return place.problem("there is no such file", "Check the path.");
    }
    if (Files.isDirectory(file)) {
      return place.problem("this is a folder", "Name a file inside it.");
    }
    if (cause instanceof AccessDeniedException) {
      return place.problem("you may not read this file", "Change its permissions.");
    }
    return place.problem(
        "the file is damaged or cut short"
            + (cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")"),
        "Get a fresh copy.");
  }

  public static boolean hasMore(InputStream in) throws IOException {
    in.mark(1);
    boolean more = in.read() >= 0;
    in.reset();
    return more;
  }

  /** -1 stands for any byte but 0. */
  public static boolean startsWith(InputStream in, int... bytes) throws IOException {
    in.mark(bytes.length);
    boolean matches = true;
    for (int expected : bytes) {
      int found = in.read();
      matches &= expected < 0 ? found > 0 : found == expected;
    }
    in.reset();
    return matches;
  }
}
