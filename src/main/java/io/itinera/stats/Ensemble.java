package io.itinera.stats;

import io.itinera.engine.Trajectory;
import io.itinera.model.Scenario;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Equally likely trajectories of one scenario. */
public record Ensemble(Scenario scenario, List<Trajectory> trajectories) {
  public int size() {
    return trajectories.size();
  }

  /** One number from each trajectory. */
  public double[] each(ToDoubleFunction<Trajectory> statistic) {
    double[] values = new double[size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = statistic.applyAsDouble(trajectories.get(i));
    }
    return values;
  }

  public Summary summarise(ToDoubleFunction<Trajectory> statistic) {
    return Summary.of(each(statistic));
  }

  public Summary on(int day, int region, int measure) {
    return summarise(trajectory -> trajectory.get(day, region, measure));
  }

  public Summary total(int region, int measure) {
    return summarise(trajectory -> trajectory.total(region, measure));
  }

  /** The day on which a trajectory's measure is highest; the first, if there are several. */
  public static int peakDay(Trajectory trajectory, int region, int measure) {
    int peak = 0;
    for (int day = 1; day < trajectory.days(); day++) {
      peak =
          trajectory.get(day, region, measure) > trajectory.get(peak, region, measure) ? day : peak;
    }
    return peak;
  }
}
