package io.itinera.calibrate.observation;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.Trajectory;
import io.itinera.execute.Broadcastable;
import java.io.Serializable;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The observations that are fitted, as one vector in the order in which a run gets to them. */
public final class Target implements Broadcastable {
  private static final long serialVersionUID = 1;

  /** One observation. {@code previous} is the index of its series' cell before it, or -1. */
  private record Cell(Series series, int from, int previous) implements Serializable {
    int end() {
      return series.end(from);
    }
  }

  /** The standard deviation of the square root of a Poisson count. */
  public static final double COUNTING_NOISE = 0.5;

  private final Cell[] cells;
  private final double[] observed;
  private final boolean cumulative;

  private final @Nullable RegressionSummaries statistics;

  /** With {@code cumulative}, flows are compared as running totals. */
  public Target(
      List<Series> series,
      int lastDay,
      boolean cumulative,
      @Nullable RegressionSummaries statistics) {
    this.cumulative = cumulative;
    this.statistics = statistics;
    cells =
        series.stream()
            .flatMap(
                one -> one.upTo(lastDay).keySet().stream().map(from -> new Cell(one, from, -1)))
            .sorted(Comparator.comparingInt(Cell::end))
            .toArray(Cell[]::new);
    observed = new double[cells.length];
    IdentityHashMap<Series, Integer> latest = new IdentityHashMap<>();
    for (int i = 0; i < cells.length; i++) {
      Series one = cells[i].series();
      cells[i] = new Cell(one, cells[i].from(), latest.getOrDefault(one, -1));
      latest.put(one, i);
      observed[i] = requireNonNull(one.values().get(cells[i].from())) + carried(i, observed);
    }
  }

  private double carried(int i, double[] values) {
    Cell cell = cells[i];
    return !cumulative || !cell.series().flow()
        ? 0
        : cell.previous() < 0 ? cell.series().before() : values[cell.previous()];
  }

  public int size() {
    return cells.length;
  }

  /** Of a run's values: the cells, and after them any statistics. */
  public int length() {
    return size() + statistics().size();
  }

  /** The names of the regression's outputs that are compared too. */
  public List<String> statistics() {
    return statistics == null ? List.of() : statistics.names();
  }

  public double observed(int i) {
    return i < size() ? observed[i] : requireNonNull(statistics).observed()[i - size()];
  }

  public boolean isCumulative() {
    return cumulative;
  }

  /**
   * The root mean square gap in units of counting noise, which means the same in every generation.
   */
  public double misfit(double[] values) {
    return Math.sqrt(
            IntStream.range(0, size())
                    .mapToDouble(i -> Math.pow(Math.sqrt(values[i]) - Math.sqrt(observed[i]), 2))
                    .sum()
                / size())
        / COUNTING_NOISE;
  }

  public Series series(int i) {
    return cells[i].series();
  }

  public int from(int i) {
    return cells[i].from();
  }

  /**
   * Fills in the values from {@code next} on that a trajectory has reached, and returns the new
   * next.
   */
  public int fill(Trajectory trajectory, int next, double[] values) {
    int i = next;
    for (; i < cells.length && cells[i].end() <= trajectory.days(); i++) {
      values[i] = cells[i].series().simulated(trajectory, cells[i].from()) + carried(i, values);
    }
    if (i == cells.length
        && statistics != null
        && trajectory.days() >= statistics.analysis().endDay()) {
      System.arraycopy(statistics.simulated(trajectory), 0, values, i, length() - i);
      return length();
    }
    return i;
  }

  /**
   * Replaces the expected positives among some filled values by a draw of each sample, as a run's
   * luck has it.
   */
  public void drawSamples(Trajectory trajectory, int first, int next, double[] values, long key) {
    for (int i = first; i < Math.min(next, cells.length); i++) {
      if (cells[i].series().isShare()) {
        values[i] = cells[i].series().observable(trajectory, cells[i].from(), key);
      }
    }
  }
}
