package io.itinera.config.tables;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Shapes;
import io.itinera.problem.Place;
import io.itinera.table.Shapefile;
import io.itinera.table.Table;
import io.itinera.table.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads the polygons of a GeoJSON file or an ESRI shapefile. */
public final class ShapesReader {
  private static final int MOST_COORDINATES = 30_000_000;

  /** Projected coordinates are taken as metres on the equator, which keeps their shape. */
  private static final double METRES_PER_DEGREE = 111_195;

  private ShapesReader() {}

  public static Shapes read(Node node, Regions regions, Inputs inputs) {
    if (node.isEmpty()) {
      return Shapes.NONE;
    }
    Node settings = node.asTable().allow("file", "id", "lookup");
    Path file = inputs.path(settings.get("file"));
    String property = settings.find("id").map(Node::text).orElse("id");
    inputs.record(file);
    RegionMatcher matcher = new RegionMatcher(regions, settings, inputs);
    Map<Integer, List<double[]>> rings = new TreeMap<>();
    boolean shapefile = file.toString().toLowerCase(Locale.ROOT).endsWith(".shp");
    Shapefile.companions(file).stream()
        .filter(other -> shapefile && Files.exists(other))
        .forEach(inputs::record);
    for (Shapefile.Feature feature :
        shapefile ? Shapefile.read(file, property) : features(file, property)) {
      int region = matcher.match(feature.id(), Place.of(file));
      feature.rings().stream()
          .filter(ring -> region >= 0 && ring.length > 0)
          .forEach(ring -> rings.computeIfAbsent(region, key -> new ArrayList<>()).add(ring));
    }
    if (rings.isEmpty()) {
      throw node.problem(
          "no polygon in " + file + " has a region's id as its property '" + property + "'",
          "Name the property, as in shapes: {file: ..., id: CODE}, or map its values with"
              + " 'lookup'.");
    }
    matcher.finish(true, "shape");
    if (rings.size() < regions.size()) {
      inputs.warn(
          node.place(),
          (regions.size() - rings.size()) + " regions have no shape, and are left off the maps.");
    }
    toDegrees(rings.values().stream().flatMap(List::stream).toList(), file);
    return new Shapes(Collections.unmodifiableMap(rings));
  }

  private static void toDegrees(List<double[]> rings, Path file) {
    double largest = rings.stream().flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
    if (!(largest < 1e9)) {
      throw Place.of(file)
          .problem(
              "some coordinates are not numbers",
              "Export it again, in WGS84 longitude and latitude.");
    }
    double[] origin = Arrays.copyOf(rings.get(0), 2);
    if (largest > 360) {
      rings.forEach(
          ring -> Arrays.setAll(ring, i -> (ring[i] - origin[i % 2]) / METRES_PER_DEGREE));
    }
  }

  /** Features are streamed, since a tree of a whole file takes many times its size. */
  private static List<Shapefile.Feature> features(Path file, String property) {
    List<Shapefile.Feature> features = new ArrayList<>();
    try (Reader reader = TextFiles.open(file, null, () -> {});
        JsonParser parser = new ObjectMapper().createParser(reader)) {
      long coordinates = 0;
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        boolean listed = parser.nextToken() == JsonToken.START_ARRAY && key.equals("features");
        while (listed && parser.nextToken() == JsonToken.START_OBJECT) {
          features.add(feature(parser.readValueAsTree(), property));
          coordinates +=
              features.get(features.size() - 1).rings().stream()
                  .mapToLong(ring -> ring.length)
                  .sum();
          if (coordinates > MOST_COORDINATES) {
            throw Place.of(file)
                .problem("there are more than 15 million points", "Simplify the outlines first.");
          }
        }
        parser.skipChildren();
      }
      return features;
    } catch (JsonProcessingException e) {
      throw new Place(
              file.toString(), e.getLocation() == null ? 0 : e.getLocation().getLineNr(), "")
          .problem(
              "this is not valid GeoJSON",
              "Export it as GeoJSON again, or name the .shp file of a shapefile.");
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private static Shapefile.Feature feature(JsonNode feature, String property) {
    JsonNode geometry = feature.path("geometry");
    String type = geometry.path("type").asText();
    List<double[]> rings = new ArrayList<>();
    for (JsonNode polygon :
        type.equals("Polygon")
            ? List.of(geometry.path("coordinates"))
            : type.equals("MultiPolygon") ? geometry.path("coordinates") : List.<JsonNode>of()) {
      polygon.forEach(
          points ->
              rings.add(
                  IntStream.range(0, 2 * points.size())
                      .mapToDouble(i -> points.path(i / 2).path(i % 2).asDouble(Double.NaN))
                      .toArray()));
    }
    return new Shapefile.Feature(
        Table.clean(
            (feature.path("properties").has(property)
                    ? feature.get("properties").get(property)
                    : feature.path(property))
                .asText()),
        rings);
  }
}
