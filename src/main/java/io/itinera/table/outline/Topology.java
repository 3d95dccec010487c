package io.itinera.table.outline;

import io.itinera.problem.Place;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Joins the shared arcs of a TopoJSON file into rings. */
final class Topology {
  private final List<double[]> arcs;
  private final Place place;

  /** Refuses a layer whose rings would have too many points. An arc may be used many times. */
  Topology(GeoObject root, GeoObject layer, Place place) {
    this.place = place;
    arcs = root.lines;
    PointLimit limit = new PointLimit(place);
    layer
        .polygons()
        .flatMap(polygon -> polygon.arcs.stream())
        .flatMapToDouble(Arrays::stream)
        .forEach(number -> limit.add(arc(number).length / 2));
    if (!root.transform.isEmpty()) {
      dequantise(
          root.transform.getOrDefault("scale", new double[0]),
          root.transform.getOrDefault("translate", new double[0]));
    }
  }

  /** Each position after an arc's first is a step from the one before. */
  private void dequantise(double[] scale, double[] translate) {
    if (scale.length != 2 || translate.length != 2) {
      throw place.problem(
          "the transform lacks two numbers for its scale or translation", "Export it again.");
    }
    for (double[] arc : arcs) {
      double[] position = new double[2];
      for (int i = 0; i < arc.length; i++) {
        position[i % 2] += arc[i];
        arc[i] = position[i % 2] * scale[i % 2] + translate[i % 2];
      }
    }
  }

  /** -1 is arc 0 backwards, -2 arc 1, and so on. */
  private double[] arc(double number) {
    int index = number < 0 ? ~(int) number : (int) number;
    if (number != (int) number || index >= arcs.size()) {
      throw place.problem("a polygon uses an arc that is not in the file", "Export it again.");
    }
    return arcs.get(index);
  }

  double[] ring(double[] numbers) {
    DoubleStream.Builder ring = DoubleStream.builder();
    for (int k = 0; k < numbers.length; k++) {
      double[] arc = arc(numbers[k]);
      // An arc begins where the one before it ends.
      for (int i = k == 0 ? 0 : 2; i < arc.length; i += 2) {
        int at = numbers[k] < 0 ? arc.length - 2 - i : i;
        ring.add(arc[at]).add(arc[at + 1]);
      }
    }
    return ring.build().toArray();
  }
}
