package io.itinera.config.people;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.RegionMatcher;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Shapes;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.file.Archive;
import io.itinera.table.file.TextFiles;
import io.itinera.table.outline.GeoJson;
import io.itinera.table.outline.Shapefile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads the polygons of GeoJSON, TopoJSON or an ESRI shapefile, zipped or not. */
public final class ShapesReader {

  /** Projected coordinates are taken as metres on the equator, which keeps their shape. */
  private static final double METRES_PER_DEGREE = 111_195;

  private ShapesReader() {}

  public static Shapes read(Node node, Regions regions, Inputs inputs) {
    if (node.isEmpty()) {
      return Shapes.NONE;
    }
    Node settings = node.asTable().allow("file", "id", "layer", "lookup");
    Path file = inputs.path(settings.get("file"));
    String property = settings.find("id").map(Node::text).orElse("id");
    inputs.record(file);
    RegionMatcher matcher = new RegionMatcher(regions, settings, inputs);
    Map<Integer, List<double[]>> rings = new TreeMap<>();
    for (Shapefile.Feature feature : features(settings, file, property, inputs)) {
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
    } else {
      joinAtAntimeridian(rings);
    }
  }

  /** Shapes that are cut at longitude 180 are put side by side again, east of it. */
  private static void joinAtAntimeridian(List<double[]> rings) {
    List<DoubleSummaryStatistics> spans =
        rings.stream()
            .map(
                ring ->
                    IntStream.range(0, ring.length / 2)
                        .mapToDouble(i -> ring[2 * i])
                        .summaryStatistics())
            .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin))
            .toList();
    double reached = spans.get(0).getMax();
    for (DoubleSummaryStatistics span : spans) {
      // A gap of over half the globe is the long way round.
      if (span.getMin() - reached > 180) {
        for (double[] ring : rings) {
          for (int i = 0; i < ring.length; i += 2) {
            ring[i] += ring[i] <= reached ? 360 : 0;
          }
        }
        return;
      }
      reached = Math.max(reached, span.getMax());
    }
  }

  private static List<Shapefile.Feature> features(
      Node settings, Path file, String property, Inputs inputs) {
    List<String> offered = new ArrayList<>();
    Function<List<String>, String> layer =
        names -> {
          offered.addAll(names);
          if (names.size() > 1 && !settings.has("layer")) {
            throw settings.problem(
                file + " has several layers: " + Spelling.list(names),
                "Say which, as in shapes: {file: ..., layer: " + names.get(0) + "}.");
          }
          return settings.has("layer")
              ? settings.get("layer").choice("layer", names.toArray(String[]::new))
              : names.get(0);
        };
    List<Shapefile.Feature> features;
    try {
      if (Archive.is(file)) {
        features = unzipped(file, property, layer);
      } else if (isShapefile(file.toString())) {
        Shapefile.companions(file).stream().filter(Files::exists).forEach(inputs::record);
        features = Shapefile.read(file, property);
      } else {
        features = GeoJson.read(() -> TextFiles.bytes(file), file, property, layer);
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
    if (offered.isEmpty() && settings.has("layer")) {
      throw settings
          .get("layer")
          .problem(file + " has no layers to choose from", "Remove 'layer'.");
    }
    return features;
  }

  private static boolean isShapefile(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".shp");
  }

  private static List<Shapefile.Feature> unzipped(
      Path file, String property, Function<List<String>, String> layer) throws IOException {
    Archive archive = new Archive(file);
    List<String> shapefiles = archive.ending("shp");
    if (!shapefiles.isEmpty()) {
      return Shapefile.read(archive, layer.apply(shapefiles), file, property);
    }
    List<String> others = archive.ending("(geo|topo)?json");
    if (others.size() != 1) {
      throw Place.of(file)
          .problem(
              "the zip archive holds no shapefile, and " + others.size() + " JSON files",
              "Unpack it, and name the file of outlines.");
    }
    return GeoJson.read(() -> archive.open(others.get(0)), file, property, layer);
  }
}
