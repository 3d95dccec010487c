package io.itinera.studies;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** A study's regions as GeoJSON, in the coordinates that their source has. */
final class Outlines {
  static final String FILE = "regions.geojson";

  private final ObjectMapper json = new ObjectMapper();
  private final ObjectNode collection = json.createObjectNode().put("type", "FeatureCollection");

  /** A polygon is its outer ring and then its holes, each a run of x and y in turn. */
  void add(String id, List<List<double[]>> polygons) {
    ObjectNode feature =
        collection.withArrayProperty("features").addObject().put("type", "Feature");
    feature.putObject("properties").put("id", id);
    ArrayNode coordinates =
        feature.putObject("geometry").put("type", "MultiPolygon").putArray("coordinates");
    for (List<double[]> polygon : polygons) {
      ArrayNode rings = coordinates.addArray();
      for (double[] ring : polygon) {
        ArrayNode points = rings.addArray();
        for (int i = 0; i < ring.length; i += 2) {
          points.addArray().add(ring[i]).add(ring[i + 1]);
        }
      }
    }
  }

  void write(StudyFiles files) {
    try (OutputStream out = files.create(FILE)) {
      json.writeValue(out, collection);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
