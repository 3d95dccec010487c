package io.itinera.table.outline;

import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Table;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one field of the dBASE table that comes with a shapefile. */
final class Dbase {
  private static final int HEADER = 32;
  private static final int MOST_ROWS = 1_000_000;
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(?:ANSI|OEM|CP|ISO)?[- _]?(?:(?:8859[-_]?|2859)(\\d\\d?)|(\\d+))");

  /** The code pages that the header's language driver stands for, but for the Western default. */
  private static final Map<Integer, String> DRIVERS =
      Map.ofEntries(
          Map.entry(0x01, "437"),
          Map.entry(0x02, "850"),
          Map.entry(0x13, "932"),
          Map.entry(0x1f, "852"),
          Map.entry(0x26, "866"),
          Map.entry(0x4d, "936"),
          Map.entry(0x4e, "949"),
          Map.entry(0x4f, "950"),
          Map.entry(0x50, "874"),
          Map.entry(0x64, "852"),
          Map.entry(0x65, "866"),
          Map.entry(0x78, "950"),
          Map.entry(0x79, "949"),
          Map.entry(0x7a, "936"),
          Map.entry(0x7b, "932"),
          Map.entry(0x7c, "874"),
          Map.entry(0x7d, "1255"),
          Map.entry(0x7e, "1256"),
          Map.entry(0xc8, "1250"),
          Map.entry(0xc9, "1251"),
          Map.entry(0xca, "1254"),
          Map.entry(0xcb, "1253"),
          Map.entry(0xcc, "1257"));

  private Dbase() {}

  /** What a .cpg file names: an encoding, or the number of a Windows code page. */
  static Charset codePage(String name, Place place) {
    Matcher number = NUMBERED.matcher(name);
    Stream<String> spellings =
        name.matches("(?i).*UTF.?8.*|65001")
            ? Stream.of("UTF-8")
            : !number.matches()
                ? Stream.of(name).filter(text -> text.matches("\\p{Alnum}[-\\w.]*"))
                : number.group(1) != null
                    ? Stream.of("ISO-8859-" + number.group(1))
                    : Stream.of("windows-", "IBM").map(maker -> maker + number.group(2));
    return spellings
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .findFirst()
        .orElseThrow(
            () ->
                place.problem(
                    "the .cpg file names an unknown code page, '" + name + "'",
                    "Write the encoding of the .dbf file in it, such as UTF-8 or 1252."));
  }

  /** For each row its value, or none if the row is deleted. */
  static List<Optional<String>> field(
      InputStream bytes, String field, @Nullable Charset stated, Place place) throws IOException {
    DataInputStream in = new DataInputStream(bytes);
    ByteBuffer header = read(in, HEADER);
    String driver = DRIVERS.get(Byte.toUnsignedInt(header.get(29)));
    Charset charset = stated == null && driver != null ? codePage(driver, place) : stated;
    long rows = Integer.toUnsignedLong(header.getInt(4));
    if (rows > MOST_ROWS) {
      throw place.problem("there are more than a million shapes", "Merge them by region first.");
    }
    ByteBuffer fields = read(in, Short.toUnsignedInt(header.getShort(8)) - HEADER);
    List<String> names = new ArrayList<>();
    int offset = 1;
    for (int at = 0; at + HEADER <= fields.limit() && fields.get(at) != '\r'; at += HEADER) {
      names.add(text(fields.slice(at, 11), charset));
      int length = Byte.toUnsignedInt(fields.get(at + 16));
      if (names.get(names.size() - 1).equalsIgnoreCase(field)) {
        List<Optional<String>> values = new ArrayList<>();
        while (values.size() < rows) {
          ByteBuffer row = read(in, Short.toUnsignedInt(header.getShort(10)));
          values.add(
              row.get(0) == '*'
                  ? Optional.empty()
                  : Optional.of(text(row.slice(offset, length), charset)));
        }
        return values;
      }
      offset += length;
    }
    throw place.problem(
        "there is no field '" + field + "' among " + Spelling.list(names),
        "Name the one that holds the regions' ids, as in shapes: {file: ..., id: FIELD}.");
  }

  static ByteBuffer read(DataInputStream in, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    in.readFully(bytes.array());
    return bytes;
  }

  /** With no code page named, text is UTF-8 if it can be. */
  private static String text(ByteBuffer bytes, @Nullable Charset charset) {
    CharSequence text;
    try {
      text =
          charset != null
              ? charset.decode(bytes)
              : StandardCharsets.UTF_8.newDecoder().decode(bytes.duplicate());
    } catch (CharacterCodingException e) {
      text = WESTERN.decode(bytes);
    }
    return Table.clean(text.toString().replaceFirst("(?s)\0.*", ""));
  }
}
