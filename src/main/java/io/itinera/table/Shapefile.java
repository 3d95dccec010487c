package io.itinera.table;

import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** Reads the polygons of an ESRI shapefile, and one field of its dBASE table for each. */
public final class Shapefile {
  /** A polygon's rings, each a run of x and y in turn, with the field's value. */
  public record Feature(String id, List<double[]> rings) {}

  private static final long MOST_BYTES = 256L << 20;
  private static final int FILE_CODE = 9994;
  private static final int HEADER = 100;
  private static final int POLYGON = 5;

  private Shapefile() {}

  /** The files beside it that are read too, whether or not they exist. */
  public static List<Path> companions(Path file) {
    return List.of(sibling(file, "dbf"), sibling(file, "cpg"));
  }

  public static List<Feature> read(Path file, String field) {
    Path table = sibling(file, "dbf");
    if (!Files.exists(table)) {
      throw Place.of(file)
          .problem(
              "there is no " + table.getFileName() + " beside it, which holds the ids",
              "Keep the files of a shapefile together.");
    }
    Path page = sibling(file, "cpg");
    boolean utf8 =
        Files.exists(page)
            && StandardCharsets.ISO_8859_1
                .decode(bytes(page))
                .toString()
                .toUpperCase(Locale.ROOT)
                .contains("UTF");
    return read(
        bytes(file),
        bytes(table),
        field,
        utf8 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1,
        Place.of(file));
  }

  static List<Feature> read(
      ByteBuffer shapes, ByteBuffer table, String field, Charset charset, Place place) {
    try {
      List<String> ids = ids(table.order(ByteOrder.LITTLE_ENDIAN), field, charset, place);
      List<List<double[]>> polygons = polygons(shapes, place);
      if (ids.size() != polygons.size()) {
        throw place.problem(
            "there are "
                + polygons.size()
                + " shapes, and "
                + ids.size()
                + " rows in the .dbf file",
            "Use the files of one export.");
      }
      return IntStream.range(0, ids.size())
          .mapToObj(k -> new Feature(ids.get(k), polygons.get(k)))
          .toList();
    } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
      throw place.problem("the shapefile is damaged or cut short", "Get a fresh copy.");
    }
  }

  private static Path sibling(Path file, String ending) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("[^.]*$", "");
    Path upper = file.resolveSibling(stem + ending.toUpperCase(Locale.ROOT));
    return Files.exists(upper) ? upper : file.resolveSibling(stem + ending);
  }

  private static ByteBuffer bytes(Path file) {
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw Place.of(file)
            .problem("the file is larger than 256 MB", "Simplify the outlines first.");
      }
      return ByteBuffer.wrap(Files.readAllBytes(file));
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private static List<List<double[]>> polygons(ByteBuffer file, Place place) {
    if (file.getInt(0) != FILE_CODE) {
      throw place.problem("this is not a shapefile", "Name the .shp file.");
    }
    List<List<double[]>> polygons = new ArrayList<>();
    // A record's length is big-endian and counts pairs of bytes; its content is little-endian.
    for (int at = HEADER; at < file.limit(); ) {
      ByteBuffer record =
          file.slice(at + 8, 2 * file.getInt(at + 4)).order(ByteOrder.LITTLE_ENDIAN);
      at += 8 + record.limit();
      int type = record.getInt(0);
      if (type != 0 && type % 10 != POLYGON) {
        throw place.problem("the shapes are points or lines", "Use a shapefile of polygons.");
      }
      polygons.add(type == 0 ? List.of() : rings(record));
    }
    return polygons;
  }

  private static List<double[]> rings(ByteBuffer record) {
    int parts = Objects.checkIndex(record.getInt(36), record.limit() / 4);
    int points = Objects.checkIndex(record.getInt(40), record.limit() / 16);
    List<double[]> rings = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      int from = record.getInt(44 + 4 * part);
      int to = part + 1 < parts ? record.getInt(48 + 4 * part) : points;
      Objects.checkFromToIndex(from, to, points);
      double[] ring = new double[2 * (to - from)];
      record.position(44 + 4 * parts + 16 * from).asDoubleBuffer().get(ring);
      rings.add(ring);
    }
    return rings;
  }

  /** A deleted row has the empty id. */
  private static List<String> ids(ByteBuffer table, String field, Charset charset, Place place) {
    int first = Short.toUnsignedInt(table.getShort(8));
    int width = Short.toUnsignedInt(table.getShort(10));
    List<String> fields = new ArrayList<>();
    int offset = 1;
    for (int at = 32; at + 32 <= first && table.get(at) != '\r'; at += 32) {
      fields.add(charset.decode(table.slice(at, 11)).toString().replaceFirst("(?s)\0.*", ""));
      int length = Byte.toUnsignedInt(table.get(at + 16));
      if (fields.get(fields.size() - 1).equalsIgnoreCase(field)) {
        int start = offset;
        return IntStream.range(
                0, Objects.checkIndex(table.getInt(4), table.limit() / Math.max(1, width) + 1))
            .mapToObj(
                row ->
                    table.get(first + row * width) == '*'
                        ? ""
                        : Table.clean(
                            charset
                                .decode(table.slice(first + row * width + start, length))
                                .toString()
                                .replace('\0', ' ')))
            .toList();
      }
      offset += length;
    }
    throw place.problem(
        "there is no field '" + field + "' among " + Spelling.list(fields),
        "Name the one that holds the regions' ids, as in shapes: {file: ..., id: FIELD}.");
  }
}
