package io.itinera.experiment;

import io.itinera.engine.Trajectory;
import io.itinera.model.disease.Measures;
import io.itinera.stats.Ensemble;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The numbers that sum up one run in one region. */
public final class Outcomes {
  public static final String PEAK = "peak.";
  public static final String PEAK_DAY = "peakDay.";

  private Outcomes() {}

  /**
   * By name: each flow's total, each state at the end, and the size and day of each outcome's peak.
   */
  public static Map<String, ToDoubleFunction<Trajectory>> in(int region, Measures measures) {
    Map<String, ToDoubleFunction<Trajectory>> outcomes = new LinkedHashMap<>();
    for (int flow : measures.flows()) {
      outcomes.put(measures.names().get(flow), run -> run.total(region, flow));
    }
    IntStream.range(0, measures.size())
        .filter(measures::countsPeople)
        .forEach(
            state ->
                outcomes.put(
                    measures.names().get(state), run -> run.get(run.days() - 1, region, state)));
    for (int flow : measures.outcomes()) {
      outcomes.putAll(peak(region, flow, measures));
    }
    return outcomes;
  }

  /** By name, the size and then the day of a measure's peak. */
  public static Map<String, ToDoubleFunction<Trajectory>> peak(
      int region, int measure, Measures measures) {
    String name = measures.names().get(measure);
    Map<String, ToDoubleFunction<Trajectory>> outcomes = new LinkedHashMap<>();
    outcomes.put(
        PEAK + name, run -> run.get(Ensemble.peakDay(run, region, measure), region, measure));
    outcomes.put(PEAK_DAY + name, run -> Ensemble.peakDay(run, region, measure));
    return outcomes;
  }
}
