package io.itinera.report.page;

import io.itinera.model.people.Regions;
import io.itinera.model.people.Shapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Where a map draws each region: its outline, else its coordinates, else a place in rows. */
public final class Geography {
  /** Steps across the whole map, to which outlines are rounded. It bounds the size of the page. */
  private static final int RESOLUTION = 1000;

  private Geography() {}

  /** Up to so many of the most populous regions, the largest first. */
  public static IntStream largest(Regions regions, int count) {
    return IntStream.range(0, regions.size())
        .boxed()
        .sorted(Comparator.comparingInt(region -> -regions.population(region)))
        .limit(count)
        .mapToInt(Integer::intValue);
  }

  /** For each region, its name and population, and rings or a point. East is x and south is y. */
  public static List<Map<String, Object>> of(Regions regions, Shapes shapes) {
    boolean located =
        IntStream.range(0, regions.size()).allMatch(region -> regions.get(region).isLocated());
    int columns = (int) Math.ceil(Math.sqrt(regions.size()));
    IntFunction<List<double[]>> rings =
        region ->
            !shapes.rings().isEmpty()
                ? shapes.rings().getOrDefault(region, List.of())
                : List.of(
                    located
                        ? new double[] {
                          regions.get(region).longitude(), regions.get(region).latitude()
                        }
                        : new double[] {
                          region % columns * 0.1, Math.floorDiv(region, columns) * -0.1
                        });
    IntFunction<DoubleSummaryStatistics> extent =
        axis ->
            IntStream.range(0, regions.size())
                .mapToObj(rings)
                .flatMap(List::stream)
                .flatMapToDouble(
                    ring ->
                        IntStream.range(0, ring.length / 2).mapToDouble(i -> ring[2 * i + axis]))
                .summaryStatistics();
    var east = extent.apply(0);
    var north = extent.apply(1);
    double squeeze = StrictMath.cos(Math.toRadians((north.getMin() + north.getMax()) / 2));
    double scale =
        RESOLUTION
            / Math.max(
                1e-9,
                Math.max(
                    (east.getMax() - east.getMin()) * squeeze, north.getMax() - north.getMin()));
    return IntStream.range(0, regions.size())
        .<Map<String, Object>>mapToObj(
            region -> {
              List<List<List<Long>>> drawn = new ArrayList<>();
              for (double[] ring : rings.apply(region)) {
                List<List<Long>> points = new ArrayList<>();
                for (int i = 0; i < ring.length; i += 2) {
                  List<Long> point =
                      List.of(
                          Math.round((ring[i] - east.getMin()) * squeeze * scale),
                          Math.round((north.getMax() - ring[i + 1]) * scale));
                  if (points.isEmpty() || !points.get(points.size() - 1).equals(point)) {
                    points.add(point);
                  }
                }
                drawn.add(points);
              }
              return new TreeMap<>(
                  Map.of(
                      "name",
                      regions.get(region).name(),
                      "people",
                      regions.population(region),
                      "rings",
                      drawn,
                      "outlined",
                      !shapes.rings().isEmpty()));
            })
        .toList();
  }
}
