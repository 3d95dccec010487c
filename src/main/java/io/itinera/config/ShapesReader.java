package io.itinera.config;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.model.Regions;
import io.itinera.model.Shapes;
import io.itinera.problem.Place;
import io.itinera.table.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the polygons of a GeoJSON file. */
final class ShapesReader {
  private ShapesReader() {}

  static Shapes read(Node node, Regions regions, Inputs inputs) {
    if (node.isEmpty()) {
      return Shapes.NONE;
    }
    Path file = inputs.path(node.isMap() ? node.allow("file", "id").get("file") : node);
    String property = node.isMap() ? node.find("id").map(Node::text).orElse("id") : "id";
    inputs.record(file);
    Map<Integer, List<double[]>> rings = new TreeMap<>();
    for (JsonNode feature : parse(file).path("features")) {
      int region =
          regions.find(
              (feature.path("properties").has(property)
                      ? feature.get("properties").get(property)
                      : feature.path(property))
                  .asText());
      JsonNode geometry = feature.path("geometry");
      String type = geometry.path("type").asText();
      if (region >= 0 && type.endsWith("Polygon")) {
        for (JsonNode polygon :
            type.equals("Polygon")
                ? List.of(geometry.path("coordinates"))
                : geometry.path("coordinates")) {
          polygon.forEach(
              ring ->
                  rings.computeIfAbsent(region, key -> new ArrayList<>()).add(ring(ring, file)));
        }
      }
    }
    if (rings.isEmpty()) {
      throw node.problem(
          "no polygon in " + file + " has a region's id as its property '" + property + "'",
          "Name the property, as in shapes: {file: ..., id: CODE}.");
    }
    if (rings.size() < regions.size()) {
      inputs.warn(
          node.place(),
          (regions.size() - rings.size()) + " regions have no shape, and are left off the maps.");
    }
    return new Shapes(Collections.unmodifiableMap(rings));
  }

  private static JsonNode parse(Path file) {
    try (Reader reader = TextFiles.open(file)) {
      return new ObjectMapper().readTree(reader);
    } catch (JsonProcessingException e) {
      throw new Place(
              file.toString(), e.getLocation() == null ? 0 : e.getLocation().getLineNr(), "")
          .problem("this is not valid GeoJSON", "Export it as GeoJSON again.");
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private static double[] ring(JsonNode points, Path file) {
    double[] degrees = new double[2 * points.size()];
    Arrays.setAll(degrees, i -> points.path(i / 2).path(i % 2).asDouble(Double.NaN));
    if (!Arrays.stream(degrees).allMatch(value -> Math.abs(value) <= 360)) {
      throw Place.of(file)
          .problem("the coordinates are not degrees", "Export it in WGS84 longitude and latitude.");
    }
    return degrees;
  }
}
