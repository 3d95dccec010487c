package io.itinera.calibrate.filter;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FilterResult;
import io.itinera.calibrate.core.Method;
import io.itinera.engine.Engine;
import io.itinera.engine.Trajectories;
import io.itinera.problem.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What the two filtering methods have in common. */
interface FilterMethod extends Method {
  @Override
  default boolean isFilter() {
    return true;
  }

  @Override
  default int defaultParticles(long budget) {
    return 200;
  }

  @Override
  default void check(Calibration calibration, Function<String, Place> key) {
    if (calibration.engine() == Engine.PLAIN) {
      throw key.apply("engine")
          .problem(
              "method " + label() + " copies runs, which the plain engine cannot",
              "Use --engine fast or mean-field.");
    }
  }

  /** Joins the draws of some passes, of which at least one must have a run. */
  static FilterResult result(List<FilterPass.Draws> passes) {
    Trajectories runs = new Trajectories();
    List<Map<String, Double>> values = new ArrayList<>();
    for (FilterPass.Draws pass : passes) {
      pass.runs().forEach(runs::add);
      values.addAll(Collections.nCopies(pass.runs().size(), pass.genealogy().parameters()));
    }
    if (values.isEmpty()) {
      throw passes.get(0).refusals().get(0);
    }
    return new FilterResult(
        runs.toList(),
        values,
        passes.stream().mapToInt(pass -> pass.refusals().size()).sum(),
        passes.stream().mapToDouble(FilterPass.Draws::logLikelihood).toArray(),
        passes.get(0).steps(),
        passes.stream().map(FilterPass.Draws::genealogy).toList());
  }
}
