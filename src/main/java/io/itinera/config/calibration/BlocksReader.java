package io.itinera.config.calibration;

import io.itinera.BadInputException;
import io.itinera.calibrate.observation.Series;
import io.itinera.config.definitions.RegionGroups;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.engine.core.Snapshot;
import io.itinera.model.Model;
import io.itinera.model.expression.Drift;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the groups of regions that a filter resamples apart. */
final class BlocksReader {
  private static final String FIX = "Use blocks: all.";

  private BlocksReader() {}

  /** By default they are as small as the drifts, the observations and the scenario allow. */
  static int[] read(Node node, Model model, List<Series> observed, Inputs inputs) {
    Regions regions = model.regions();
    int[] blocks = RegionGroups.read(node, regions, inputs);
    for (Drift drift : model.scenario().definitions().drifts()) {
      Map<Integer, Integer> firsts = new HashMap<>();
      for (int region = 0; region < blocks.length; region++) {
        int first =
            Objects.requireNonNullElse(firsts.putIfAbsent(drift.groups()[region], region), region);
        int own = blocks[region];
        int other = blocks[first];
        if (own != other && !node.isEmpty()) {
          throw node.problem(
              "'"
                  + regions.id(first)
                  + "' and '"
                  + regions.id(region)
                  + "' share the drift '"
                  + drift.name()
                  + "', and are in different blocks",
              "Put them in one block, or give the drift a finer 'by'.");
        }
        for (int k = 0; own != other && k < blocks.length; k++) {
          blocks[k] = blocks[k] == own ? other : blocks[k];
        }
      }
    }
    Map<Integer, Integer> numbers = new HashMap<>();
    Arrays.setAll(blocks, region -> numbers.computeIfAbsent(blocks[region], key -> numbers.size()));
    try {
      if (numbers.size() > 1) {
        checkSeparable(node.place(), model, observed);
      }
      return blocks;
    } catch (BadInputException e) {
      if (!node.isEmpty()) {
        throw e;
      }
      return new int[blocks.length];
    }
  }

  private static void checkSeparable(Place place, Model model, List<Series> observed) {
    Snapshot.checkSeparable(model, place, FIX);
    for (Series series : observed) {
      if (series.region() == model.regions().size()) {
        throw place.problem(
            "'"
                + series.name()
                + "' is observed over all regions, which no one block can be weighted by",
            "Observe it by region. " + FIX);
      }
    }
  }
}
