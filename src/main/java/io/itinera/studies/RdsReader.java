package io.itinera.studies;

import io.itinera.problem.Place;
import io.itinera.table.file.TextFiles;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Reads what R's {@code saveRDS} writes by default, as far as the studies' pinned files need it:
 * vectors and lists with attributes.
 */
final class RdsReader {
  static final String ADVICE = "Move it away, and repeat the command.";

  private static final int SYMBOL = 1;
  private static final int PAIR = 2;
  private static final int STRING = 9;
  private static final int LOGICALS = 10;
  private static final int INTEGERS = 13;
  private static final int REALS = 14;
  private static final int STRINGS = 16;
  private static final int LIST = 19;
  private static final int NULL = 254;
  private static final int REFERENCE = 255;

  private static final int HAS_ATTRIBUTES = 1 << 9;
  private static final int LATIN_1 = 1 << 14;
  private static final int UTF_8 = 1 << 15;

  private static final Map<Integer, String> OTHER_TYPES =
      Map.of(
          3, "a function",
          4, "an environment",
          6, "a formula or a call",
          15, "complex numbers",
          24, "raw bytes",
          25, "an S4 object",
          238, "a vector in a compact form (ALTREP)");

  private final Place file;
  private final ByteBuffer in;

  /** A symbol is written out once, and by its number from then on. */
  private final List<String> symbols = new ArrayList<>();

  /** The encoding of the computer that wrote the file, for text that names none. */
  private Charset unmarked = StandardCharsets.UTF_8;

  private RdsReader(Place file, ByteBuffer in) {
    this.file = file;
    this.in = in;
  }

  static RObject read(Path path) {
    Place file = Place.of(path);
    try (InputStream packed = Files.newInputStream(path);
        InputStream unpacked = new GZIPInputStream(packed, 1 << 16)) {
      RdsReader reader = new RdsReader(file, ByteBuffer.wrap(unpacked.readAllBytes()));
      reader.header();
      return reader.object();
    } catch (ZipException | EOFException | BufferUnderflowException | IndexOutOfBoundsException e) {
      throw file.problem("this is not a whole R file, compressed by gzip", ADVICE);
    } catch (IOException e) {
      throw TextFiles.unreadable(path, e);
    }
  }

  private void header() {
    if (in.get() != 'X' || in.get() != '\n' || in.getInt() != 3) {
      throw file.problem("this is not in version 3 of R's binary format, RDS", ADVICE);
    }
    // The versions of R that wrote it, and that can read it.
    in.getLong();
    String encoding = new String(bytes(in.getInt()), StandardCharsets.US_ASCII);
    if (!encoding.equals("UTF-8") && !encoding.equals("CP1252")) {
      throw file.problem("its text is in " + encoding + ", which is not read", ADVICE);
    }
    unmarked = Charset.forName(encoding);
  }

  private RObject object() {
    int flags = in.getInt();
    Object values =
        switch (type(flags)) {
          case NULL -> new RObject[0];
          case LOGICALS, INTEGERS -> integers();
          case REALS -> reals();
          case STRINGS -> strings();
          case LIST -> list();
          default -> throw unsupported(flags);
        };
    return new RObject(file, values, (flags & HAS_ATTRIBUTES) == 0 ? Map.of() : attributes());
  }

  private double[] integers() {
    double[] values = new double[length()];
    for (int k = 0; k < values.length; k++) {
      int value = in.getInt();
      values[k] = value == Integer.MIN_VALUE ? Double.NaN : value;
    }
    return values;
  }

  private double[] reals() {
    double[] values = new double[length()];
    Arrays.setAll(values, k -> in.getDouble());
    return values;
  }

  private @Nullable String[] strings() {
    @Nullable String[] values = new String[length()];
    for (int k = 0; k < values.length; k++) {
      values[k] = string();
    }
    return values;
  }

  private RObject[] list() {
    RObject[] values = new RObject[length()];
    Arrays.setAll(values, k -> object());
    return values;
  }

  /** A chain of pairs of a name and a value. */
  private Map<String, RObject> attributes() {
    Map<String, RObject> attributes = new HashMap<>();
    for (int flags = in.getInt(); type(flags) != NULL; flags = in.getInt()) {
      require(flags, PAIR);
      attributes.put(symbol(), object());
    }
    return attributes;
  }

  private String symbol() {
    int flags = in.getInt();
    if (type(flags) == REFERENCE) {
      return symbols.get((flags >> 8) - 1);
    }
    require(flags, SYMBOL);
    String name = String.valueOf(string());
    symbols.add(name);
    return name;
  }

  private @Nullable String string() {
    int flags = in.getInt();
    require(flags, STRING);
    int length = in.getInt();
    Charset charset =
        (flags & UTF_8) != 0
            ? StandardCharsets.UTF_8
            : (flags & LATIN_1) != 0 ? StandardCharsets.ISO_8859_1 : unmarked;
    return length == -1 ? null : new String(bytes(length), charset);
  }

  private byte[] bytes(int length) {
    byte[] bytes = new byte[Objects.checkIndex(length, in.remaining() + 1)];
    in.get(bytes);
    return bytes;
  }

  /** Every element takes four bytes or more. */
  private int length() {
    int length = in.getInt();
    return Objects.checkIndex(length, in.remaining() / 4 + 1);
  }

  private static int type(int flags) {
    return flags & 0xff;
  }

  private void require(int flags, int type) {
    if (type(flags) != type) {
      throw unsupported(flags);
    }
  }

  private RuntimeException unsupported(int flags) {
    return file.problem(
        "it holds "
            + OTHER_TYPES.getOrDefault(type(flags), "an object of R's type " + type(flags))
            + ", and only vectors and lists are read",
        ADVICE);
  }
}
