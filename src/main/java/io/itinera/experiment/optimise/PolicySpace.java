package io.itinera.experiment.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** All the policies that may be chosen, as the points of a unit cube. */
public record PolicySpace(List<Decision> decisions) {
  public List<String> inputs() {
    return decisions.stream().flatMap(decision -> decision.inputs().stream()).toList();
  }

  public int dimensions() {
    return decisions.stream().mapToInt(Decision::dimensions).sum();
  }

  public double size() {
    return decisions.stream().mapToDouble(Decision::size).reduce(1, (a, b) -> a * b);
  }

  /** The inputs' values at a point. */
  public List<String> values(double[] point) {
    List<String> values = new ArrayList<>();
    int from = 0;
    for (Decision decision : decisions) {
      values.addAll(decision.values(Arrays.copyOfRange(point, from, from + decision.dimensions())));
      from += decision.dimensions();
    }
    return values;
  }

  /** Those at the point whose every coordinate is one share. */
  public List<String> valuesAt(double share) {
    double[] point = new double[dimensions()];
    Arrays.fill(point, share);
    return values(point);
  }

  /** The decision that each dimension belongs to. */
  List<Decision> byDimension() {
    return decisions.stream()
        .flatMap(decision -> Collections.nCopies(decision.dimensions(), decision).stream())
        .toList();
  }
}
