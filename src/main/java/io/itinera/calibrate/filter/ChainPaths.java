package io.itinera.calibrate.filter;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FilterResult;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.engine.random.Keys;
import io.itinera.execute.ThreadExecutor;
import io.itinera.experiment.lineage.LineageReplay;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Draws epidemics for particle MCMC. An accepted pass, made again, gives paths that go with its
 * values.
 */
final class ChainPaths {
  /** The share of the chains' passes that is made again to draw paths, and the fewest that are. */
  private static final int PASSES_PER_PATH = 50;

  private static final int LEAST_PATH_PASSES = 40;

  private ChainPaths() {}

  static FilterResult draw(FitContext context, Posterior sample) {
    Calibration calibration = context.calibration;
    int count =
        Math.min(
            context.settings.draws(),
            Math.max(LEAST_PATH_PASSES, sample.particles().size() / PASSES_PER_PATH));
    List<Particle> chosen = sample.resample(count, calibration.seed());
    List<FilterPass.Draws> passes = new ArrayList<>();
    context.progress.begin("Drawing paths", count);
    context.executor.spread(
        count,
        k -> {
          Particle draw = chosen.get((int) k);
          Map<String, Double> values = calibration.priors().values(draw.scores());
          FilterPass pass =
              new FilterPass(
                  calibration,
                  Keys.replicate(calibration.seed(), draw.replicate()),
                  false,
                  LineageReplay.share(calibration.settings().draws(), count, (int) k));
          pass.estimate(calibration, values, Double.NEGATIVE_INFINITY, new ThreadExecutor(1));
          return pass.finish(calibration.scenario(), values, new ThreadExecutor(1));
        },
        pass -> {
          passes.add(pass);
          context.progress.reach(passes.size());
          return true;
        });
    return FilterMethod.result(passes);
  }
}
