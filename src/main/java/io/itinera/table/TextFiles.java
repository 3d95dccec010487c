package io.itinera.table;

import io.itinera.problem.BadInputException;
import io.itinera.problem.Place;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** The one place where bytes become text: gzip, byte-order marks and their failures. */
public final class TextFiles {
  private static final int BUFFER = 1 << 16;

  private TextFiles() {}

  /** Opens UTF-8, or UTF-16 with a byte-order mark. Malformed bytes fail the read. */
  public static BufferedReader open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER);
    try {
      if (startsWith(in, 0x1f, 0x8b)) {
        in = new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER);
      }
      Charset charset = StandardCharsets.UTF_8;
      if (startsWith(in, 0xef, 0xbb, 0xbf)) {
        in.skipNBytes(3);
      } else if (startsWith(in, 0xff, 0xfe) || startsWith(in, 0xfe, 0xff)) {
        charset = StandardCharsets.UTF_16;
      }
      return new BufferedReader(new InputStreamReader(in, charset.newDecoder()), BUFFER);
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
    if (cause instanceof CharacterCodingException) {
      return place.problem(
          "the file is not UTF-8 text", "Save it as UTF-8 (in a spreadsheet: CSV UTF-8).");
    }
    return place.problem(
        "the file is damaged or cut short (" + cause.getMessage() + ")", "Get a fresh copy.");
  }

  private static boolean startsWith(InputStream in, int... bytes) throws IOException {
    in.mark(bytes.length);
    boolean matches = true;
    for (int expected : bytes) {
      matches &= in.read() == expected;
    }
    in.reset();
    return matches;
  }
}
