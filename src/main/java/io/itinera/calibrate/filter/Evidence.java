package io.itinera.calibrate.filter;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FilterStep;
import io.itinera.calibrate.observation.ReportModel;
import io.itinera.calibrate.observation.Series;
import io.itinera.engine.Trajectory;
import io.itinera.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The observations that end on one midnight, and what each particle makes of them. */
final class Evidence {
  /**
   * A loss of log-likelihood that chance gives about once in a million counts: z^2 / 2 at z = 4.9.
   */
  private static final double SURPRISING = 12;

  private record Cell(int index, Series series, int from, double count) {}

  private final List<Cell> cells = new ArrayList<>();
  private final int[] blocks;
  private final int blockCount;
  private final boolean agents;

  /** By cell and particle. */
  private final double[][] logs;

  private final double[][] shortfalls;
  private final boolean[][] below;
  private final boolean[] refused;

  Evidence(Calibration calibration, int end, int particles) {
    blocks = calibration.settings().blocks();
    blockCount = calibration.settings().blockCount();
    agents = calibration.engine().hasAgents();
    for (int index = 0; index < calibration.observed().size(); index++) {
      Series series = calibration.observed().get(index);
      int from = series.spans().start(end - 1);
      Double count = series.values().get(from);
      if (count != null && series.end(from) == end) {
        cells.add(new Cell(index, series, from, count));
      }
    }
    logs = new double[cells.size()][particles];
    shortfalls = new double[cells.size()][particles];
    below = new boolean[cells.size()][particles];
    refused = new boolean[particles];
  }

  /**
   * May be called for different particles at once. Only {@link #screened} needs {@code distances}.
   */
  void weigh(int particle, Model model, Trajectory run, boolean distances) {
    ReportModel reports = new ReportModel(model, agents);
    for (int k = 0; k < cells.size(); k++) {
      Cell cell = cells.get(k);
      logs[k][particle] = reports.logProbability(cell.series(), cell.from(), cell.count(), run);
      if (distances) {
        shortfalls[k][particle] = reports.shortfall(cell.series(), cell.from(), cell.count(), run);
        below[k][particle] = cell.series().simulated(run, cell.from()) < cell.count();
      }
    }
  }

  void refuse(int particle) {
    refused[particle] = true;
    for (int k = 0; k < cells.size(); k++) {
      shortfalls[k][particle] = Double.POSITIVE_INFINITY;
    }
  }

  /** By block and particle, the log-likelihood. */
  double[][] exact() {
    return sum(logs);
  }

  /**
   * Likewise, but without an observation that no particle comes near, which is more often a backlog
   * or a slip than news. If the next is off in the same direction the particles are astray, and
   * that one counts.
   *
   * @param latest the latest surprise of each series
   * @param found receives this step's
   */
  double[][] screened(Map<Integer, FilterStep.Surprise> latest, List<FilterStep.Surprise> found) {
    double[][] used = logs.clone();
    for (int k = 0; k < cells.size(); k++) {
      Cell cell = cells.get(k);
      double[] own = shortfalls[k];
      double[] exact = logs[k];
      int nearest =
          IntStream.range(0, own.length)
              .boxed()
              .min(Comparator.comparingDouble(particle -> own[particle]))
              .orElseThrow();
      boolean impossible =
          IntStream.range(0, own.length)
              .allMatch(
                  particle -> refused[particle] || exact[particle] == Double.NEGATIVE_INFINITY);
      if (own[nearest] > SURPRISING || impossible) {
        FilterStep.Surprise before = latest.get(cell.index());
        boolean above = below[k][nearest];
        boolean again =
            before != null
                && before.above() == above
                && Objects.equals(cell.series().values().lowerKey(cell.from()), before.from());
        found.add(new FilterStep.Surprise(cell.index(), cell.from(), above, again));
        used[k] = again ? Arrays.stream(own).map(loss -> -loss).toArray() : new double[own.length];
      }
    }
    return sum(used);
  }

  private double[][] sum(double[][] byCell) {
    double[][] sums = new double[blockCount][refused.length];
    for (int particle = 0; particle < refused.length; particle++) {
      for (int k = 0; k < cells.size(); k++) {
        // A sum over regions is observed only if there is one block.
        sums[blocks[cells.get(k).series().region() % blocks.length]][particle] +=
            byCell[k][particle];
      }
      for (int block = 0; refused[particle] && block < sums.length; block++) {
        sums[block][particle] = Double.NEGATIVE_INFINITY;
      }
    }
    return sums;
  }
}
