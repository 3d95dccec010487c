package io.itinera.calibrate.filter;

import io.itinera.BadInputException;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Checkpoints;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.observation.Period;
import io.itinera.calibrate.observation.ReportModel;
import io.itinera.engine.Replicate;
import io.itinera.engine.core.History;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.experiment.lineage.Propagator;
import io.itinera.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One pass that is taken on from origin to origin, with the values that are best at the first. */
public final class Forecaster {
  private final FilterPass pass;
  private final Map<String, Double> values;
  private final Executor executor;

  public Forecaster(Calibration first, Executor executor) {
    this.executor = executor;
    values =
        ParticleFilter.bestValues(
            new FitContext(first, executor, Progress.SILENT, Checkpoints.NONE));
    pass = new FilterPass(first, Keys.replicate(first.seed(), 0), true, 0);
  }

  /**
   * Takes in the observations up to a calibration's last fitted day, and draws those of the periods
   * after it. A draw that the model refuses is left out.
   */
  public List<double[]> forecast(Calibration calibration, List<Period> periods) {
    pass.advance(calibration, values, executor, unused -> {});
    int end = periods.stream().mapToInt(Period::end).max().orElseThrow();
    Model model = calibration.scenario().firstDays(end).model(values);
    int[] chosen = pass.spread(calibration.settings().draws());
    double[][] draws = new double[chosen.length][];
    BadInputException[] refusals = new BadInputException[chosen.length];
    Propagator.forEach(
        executor,
        chosen.length,
        draw -> {
          try {
            Replicate run =
                pass.propagator.forecast(
                    model, pass.particle(chosen[draw]), draw, end, History.NONE);
            ReportModel reports = new ReportModel(run.model(), calibration.engine().hasAgents());
            KeyedRandom luck =
                new KeyedRandom()
                    .seek(pass.propagator.forecastKey(pass.day(), draw), Purpose.REPORTING, 0);
            draws[draw] =
                periods.stream()
                    .mapToDouble(
                        period ->
                            reports.draw(period.series(), period.from(), run.trajectory(), luck))
                    .toArray();
          } catch (BadInputException e) {
            refusals[draw] = e;
          }
        });
    if (Arrays.stream(draws).allMatch(Objects::isNull)) {
      throw refusals[0];
    }
    return Arrays.stream(draws).filter(Objects::nonNull).toList();
  }

  public List<String> cautions(Calibration calibration) {
    return FilterCautions.about(calibration, pass.steps());
  }
}
