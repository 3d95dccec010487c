package io.itinera.model.people;

import java.util.List;
import java.util.Map;

/**
 * Outlines for maps: by region index, its rings, each a run of longitudes and latitudes in turn.
 */
public record Shapes(Map<Integer, List<double[]>> rings) {
  public static final Shapes NONE = new Shapes(Map.of());
}
