package io.itinera.table.outline;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.itinera.problem.Place;
import io.itinera.table.file.TextFiles;
import io.itinera.table.outline.Shapefile.Feature;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the polygons of a GeoJSON or TopoJSON file, and one property for each. */
public final class GeoJson {
  /** Opens the file's bytes, which are read twice. */
  public interface Source {
    InputStream open() throws IOException;
  }

  private static final int MOST_SHAPES = 1_000_000;

  private GeoJson() {}

  /** {@code layer} chooses among the names of a topology's objects. */
  public static List<Feature> read(
      Source source, Path file, String property, Function<List<String>, String> layer) {
    try {
      measure(source, file);
      List<Feature> features = new ArrayList<>();
      try (Reader text = TextFiles.decode(source.open(), file, null, () -> {});
          JsonParser json = new JsonFactory().createParser(text)) {
        // Some files have a feature on each line, and no collection.
        while (json.nextToken() != null) {
          if (json.currentToken() != JsonToken.START_OBJECT) {
            throw new JsonParseException(json, "not an object");
          }
          features.addAll(features(new GeoObject(json, property, true), Place.of(file), layer));
        }
      }
      return features;
    } catch (JsonProcessingException e) {
      throw new Place(
              file.toString(), e.getLocation() == null ? 0 : e.getLocation().getLineNr(), "")
          .problem(
              "this is not valid GeoJSON or TopoJSON",
              "Export it as GeoJSON again, or name the .shp file of a shapefile.");
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  /** Every innermost array counts as a point. */
  private static void measure(Source source, Path file) throws IOException {
    PointLimit limit = new PointLimit(Place.of(file));
    try (Reader text = TextFiles.decode(source.open(), file, null, () -> {});
        JsonParser json = new JsonFactory().createParser(text)) {
      boolean innermost = false;
      long shapes = 0;
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.END_ARRAY && innermost) {
          limit.add(1);
        }
        innermost = token == JsonToken.START_ARRAY || (innermost && token.isScalarValue());
        if (token == JsonToken.FIELD_NAME
            && json.currentName().equals("properties")
            && ++shapes > MOST_SHAPES) {
          throw Place.of(file)
              .problem("there are more than a million shapes", "Merge them by region first.");
        }
      }
    }
  }

  private static List<Feature> features(
      GeoObject root, Place place, Function<List<String>, String> choice) {
    if (!root.type.equals("Topology") || root.layers.isEmpty()) {
      return features(root, root.type.equals("Feature"), polygon -> polygon.lines.stream());
    }
    GeoObject layer =
        requireNonNull(root.layers.get(choice.apply(List.copyOf(root.layers.keySet()))));
    Topology topology = new Topology(root, layer, place);
    return features(
        layer,
        !layer.type.equals("GeometryCollection"),
        polygon -> polygon.arcs.stream().map(topology::ring));
  }

  private static List<Feature> features(
      GeoObject object, boolean alone, Function<GeoObject, Stream<double[]>> rings) {
    return (alone || object.children.isEmpty() ? List.of(object) : object.children)
        .stream()
            .map(
                feature ->
                    new Feature(
                        requireNonNullElse(feature.id(), ""),
                        feature.polygons().flatMap(rings).toList()))
            .toList();
  }
}
