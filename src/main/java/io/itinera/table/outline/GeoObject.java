package io.itinera.table.outline;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.itinera.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a map needs of an object of GeoJSON (RFC 7946) or TopoJSON. It is streamed, since a tree of
 * JSON takes many times the memory, and its members may come in any order.
 */
final class GeoObject {
  String type = "";

  /** Its features or geometries. */
  final List<GeoObject> children = new ArrayList<>();

  /** A topology's layers, by name. */
  final Map<String, GeoObject> layers = new LinkedHashMap<>();

  /** Its lists of positions, each as x and y in turn: a polygon's rings, or a topology's arcs. */
  final List<double[]> lines = new ArrayList<>();

  /** The innermost lists of its arcs' numbers, in TopoJSON. */
  final List<double[]> arcs = new ArrayList<>();

  /** A quantised topology's scale and translation. */
  final Map<String, double[]> transform = new LinkedHashMap<>();

  private @Nullable String asProperty;
  private @Nullable String asMember;

  /** The parser is at the start of the object. */
  GeoObject(JsonParser json, String property, boolean root) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      JsonToken value = json.nextToken();
      if (value.isScalarValue()) {
        type = key.equals("type") ? json.getText() : type;
        asMember = key.equals(property) ? scalar(json) : asMember;
      } else if (value == JsonToken.START_ARRAY) {
        readArray(json, key, property, root);
      } else if (key.equals("geometry")) {
        children.add(new GeoObject(json, property, false));
      } else {
        readMembers(json, key, property);
      }
    }
  }

  private static @Nullable String scalar(JsonParser json) throws IOException {
    return json.currentToken() == JsonToken.VALUE_NULL ? null : Table.clean(json.getText());
  }

  private void readArray(JsonParser json, String key, String property, boolean root)
      throws IOException {
    switch (key) {
      case "features", "geometries" -> {
        while (json.nextToken() != JsonToken.END_ARRAY) {
          if (json.currentToken() == JsonToken.START_OBJECT) {
            children.add(new GeoObject(json, property, false));
          }
          json.skipChildren();
        }
      }
      case "coordinates" -> positions(json, lines);
      case "arcs" -> {
        if (root) {
          positions(json, lines);
        } else {
          numbers(json, arcs);
        }
      }
      default -> json.skipChildren();
    }
  }

  private void readMembers(JsonParser json, String parent, String property) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      JsonToken value = json.nextToken();
      if (parent.equals("properties") && key.equals(property) && value.isScalarValue()) {
        asProperty = scalar(json);
      } else if (parent.equals("objects") && value == JsonToken.START_OBJECT) {
        layers.put(key, new GeoObject(json, property, false));
      } else if (parent.equals("transform") && value == JsonToken.START_ARRAY) {
        List<double[]> pair = new ArrayList<>();
        numbers(json, pair);
        pair.forEach(numbers -> transform.put(key, numbers));
      }
      json.skipChildren();
    }
  }

  /** Some programs write numbers as text. Anything else is NaN, which is refused later. */
  private static double number(JsonParser json) throws IOException {
    json.skipChildren();
    return json.currentToken().isNumeric()
        ? json.getDoubleValue()
        : json.currentToken() == JsonToken.VALUE_STRING
            ? json.getValueAsDouble(Double.NaN)
            : Double.NaN;
  }

  /** Collects the lists of positions in nested arrays. Gives x and y if the array is a position. */
  private static double @Nullable [] positions(JsonParser json, List<double[]> lines)
      throws IOException {
    if (json.nextToken() != JsonToken.START_ARRAY) {
      double[] point = {Double.NaN, Double.NaN};
      int count = 0;
      for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken(), count++) {
        double number = number(json);
        if (count < 2) {
          point[count] = number;
        }
      }
      if (count == 0) {
        // An empty arc keeps its place among the others.
        lines.add(new double[0]);
      }
      return count == 0 ? null : point;
    }
    DoubleStream.Builder line = DoubleStream.builder();
    for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
      double[] point =
          json.currentToken() == JsonToken.START_ARRAY
              ? positions(json, lines)
              : new double[] {number(json), Double.NaN};
      if (point != null) {
        line.add(point[0]).add(point[1]);
      }
    }
    double[] points = line.build().toArray();
    if (points.length > 0) {
      lines.add(points);
    }
    return null;
  }

  private static void numbers(JsonParser json, List<double[]> lists) throws IOException {
    DoubleStream.Builder list = DoubleStream.builder();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.currentToken() == JsonToken.START_ARRAY) {
        numbers(json, lists);
      } else {
        list.add(number(json));
      }
    }
    double[] numbers = list.build().toArray();
    if (numbers.length > 0) {
      lists.add(numbers);
    }
  }

  /** The property if it has a value, or else the member of that name. */
  @Nullable String id() {
    return asProperty != null ? asProperty : asMember;
  }

  /** Itself or those within it. Points and lines have no area to draw. */
  Stream<GeoObject> polygons() {
    return type.equals("Polygon") || type.equals("MultiPolygon")
        ? Stream.of(this)
        : children.stream().flatMap(GeoObject::polygons);
  }
}
