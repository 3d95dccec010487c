package io.itinera.experiment.lineage;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.Trajectory;
import java.io.Serializable;

/** Some consecutive days of a run, laid out as a {@link Trajectory} has them. */
public record Segment(int from, double[][] counts, double[][] drift) implements Serializable {
  public static Segment of(Trajectory run, int from) {
    double[][] counts = new double[run.days() - from][];
    double[][] drift = new double[counts.length][];
    for (int day = 0; day < counts.length; day++) {
      counts[day] = run.counts(from + day);
      drift[day] = requireNonNull(run.drift(from + day));
    }
    return new Segment(from, counts, drift);
  }

  /** Of the same days and shape, and all 0. */
  public Segment blank() {
    return new Segment(
        from,
        new double[counts.length][counts[0].length],
        new double[drift.length][drift[0].length]);
  }

  /** Takes one block's values from another of the same days. */
  public void fill(Segment source, int[] blocks, int block) {
    int width = counts[0].length / blocks.length;
    for (int region = 0; region < blocks.length; region++) {
      for (int day = 0; blocks[region] == block && day < counts.length; day++) {
        System.arraycopy(source.counts[day], region * width, counts[day], region * width, width);
        for (int cell = region; cell < drift[day].length; cell += blocks.length) {
          drift[day][cell] = source.drift[day][cell];
        }
      }
    }
  }

  public void appendTo(Trajectory run) {
    for (int day = 0; day < counts.length; day++) {
      run.add(counts[day], drift[day]);
    }
  }
}
