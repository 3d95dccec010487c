package io.itinera.table.outline;

import io.itinera.problem.Place;
import io.itinera.table.Table;
import io.itinera.table.file.Archive;
import io.itinera.table.file.TextFiles;
import java.io.DataInputStream;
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
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the polygons of an ESRI shapefile, and one field of its dBASE table for each. */
public final class Shapefile {
  /** A polygon's rings, each a run of x and y in turn, with the field's value. */
  public record Feature(String id, List<double[]> rings) {}

  /** The files of one shapefile, by their endings. */
  private interface Parts {
    /** Null if there is none. */
    @Nullable InputStream open(String ending) throws IOException;
  }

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
    return read(
        ending -> {
          Path part = ending.equals("shp") ? file : sibling(file, ending);
          return part.equals(file) || Files.exists(part) ? TextFiles.bytes(part) : null;
        },
        field,
        file);
  }

  /** {@code name} is that of the .shp file in the archive. */
  public static List<Feature> read(Archive archive, String name, Path file, String field) {
    return read(
        ending -> {
          Optional<String> part =
              archive.names().stream()
                  .filter(name.replaceFirst("[^.]*$", ending)::equalsIgnoreCase)
                  .findFirst();
          return part.isPresent() ? archive.open(part.get()) : null;
        },
        field,
        file);
  }

  private static List<Feature> read(Parts parts, String field, Path file) {
    Place place = Place.of(file);
    try {
      int shapes = measure(parts, file);
      List<Optional<String>> ids = ids(parts, field, place);
      if (ids.size() != shapes) {
        throw place.problem(
            "there are " + shapes + " shapes, and " + ids.size() + " rows in the .dbf file",
            "Use the files of one export.");
      }
      List<Feature> features = new ArrayList<>();
      try (DataInputStream in = new DataInputStream(parts.open("shp"))) {
        in.skipNBytes(HEADER);
        for (Optional<String> id : ids) {
          ByteBuffer record = Dbase.read(in, length(in));
          id.ifPresent(
              text ->
                  features.add(
                      new Feature(text, record.getInt(0) == 0 ? List.of() : rings(record))));
        }
      }
      return features;
    } catch (EOFException
        | IndexOutOfBoundsException
        | BufferUnderflowException
        | IllegalArgumentException e) {
      throw place.problem("the shapefile is damaged or cut short", "Get a fresh copy.");
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private static Path sibling(Path file, String ending) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("[^.]*$", "");
    Path upper = file.resolveSibling(stem + ending.toUpperCase(Locale.ROOT));
    return Files.exists(upper) ? upper : file.resolveSibling(stem + ending);
  }

  private static List<Optional<String>> ids(Parts parts, String field, Place place)
      throws IOException {
    try (InputStream table = parts.open("dbf");
        InputStream page = parts.open("cpg")) {
      if (table == null) {
        throw place.problem(
            "there is no .dbf file beside the .shp file, and that holds the ids",
            "Keep the files of a shapefile together.");
      }
      String name =
          page == null ? "" : Table.clean(new String(page.readNBytes(100), StandardCharsets.UTF_8));
      // These name no code page, but that of the computer which wrote the file.
      Charset charset = name.matches("(?i)|System|ANSI|OEM") ? null : Dbase.codePage(name, place);
      return Dbase.field(table, field, charset, place);
    }
  }

  /** A record's length is big-endian and counts pairs of bytes; its content is little-endian. */
  private static int length(DataInputStream in) throws IOException {
    in.skipNBytes(4);
    return 2 * Objects.checkIndex(in.readInt(), Integer.MAX_VALUE / 2);
  }

  /** Checks the limits without keeping a point, and returns the number of shapes. */
  private static int measure(Parts parts, Path file) throws IOException {
    Place place = Place.of(file);
    PointLimit limit = new PointLimit(place);
    int shapes = 0;
    long bytes = HEADER;
    try (DataInputStream in = new DataInputStream(parts.open("shp"))) {
      if (in.readInt() != FILE_CODE) {
        throw place.problem("this is not a shapefile", "Name the .shp file.");
      }
      in.skipNBytes(HEADER - 4);
      for (; TextFiles.hasMore(in); shapes++) {
        int length = length(in);
        ByteBuffer start = Dbase.read(in, Math.min(length, 44));
        int type = start.getInt(0);
        if (type != 0 && type % 10 != POLYGON) {
          throw place.problem("the shapes are points or lines", "Use a shapefile of polygons.");
        }
        limit.add(type == 0 ? 0 : Objects.checkIndex(start.getInt(40), length / 16));
        bytes += 8L + length;
        if (bytes > MOST_BYTES) {
          throw place.problem("the file is larger than 256 MB", "Simplify the outlines first.");
        }
        // Read and not skipped, since a skip can go past the end of a file.
        for (int left = length - start.limit(); left > 0; left -= 1 << 16) {
          Dbase.read(in, Math.min(left, 1 << 16));
        }
      }
    }
    return shapes;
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
}
