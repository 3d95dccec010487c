package io.itinera.web;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Checkpoints;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.observation.Series;
import io.itinera.config.document.Overrides;
import io.itinera.execute.Progress;
import io.itinera.execute.ThreadExecutor;
import io.itinera.stats.WeightedSample;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** ABC-SMC on the boarding school, with each generation handed over as it ends. */
final class LiveCalibration implements Checkpoints, Progress {
  private static final int MOST_CURVES = 60;

  private final Calibration calibration;
  private final Connection connection;
  private final Consumer<Object> sink;

  LiveCalibration(
      RunRequest request, Catalogue catalogue, Connection connection, Consumer<Object> sink) {
    this.connection = connection;
    this.sink = sink;
    calibration =
        catalogue
            .calibration(
                Overrides.NONE
                    .option("budget", "10000")
                    .option("particles", "200")
                    .option("seed", request.seed()))
            .calibration();
  }

  void run() {
    Series series = calibration.observed().get(0);
    sink.accept(
        Map.of(
            "start",
            calibration.scenario().timeline().start().toString(),
            "days",
            series.values().keySet(),
            "observed",
            series.values().values(),
            "priors",
            calibration.priors().list().stream()
                .map(prior -> Map.of("name", prior.name(), "range", prior.argumentValues(Map.of())))
                .toList()));
    calibration.fit(new ThreadExecutor(1), this, this);
  }

  @Override
  public void see(Supplier<Posterior> sample) {
    Posterior posterior = sample.get();
    List<FitHistory.Generation> generations = posterior.history().generations();
    sink.accept(
        Map.of(
            "simulations", posterior.history().simulations(),
            "figures", generations.get(generations.size() - 1).figures(),
            "curves",
                posterior.resample(Math.min(MOST_CURVES, posterior.particles().size()), 1).stream()
                    .map(Particle::values)
                    .toList(),
            "weights", posterior.marginals().get(0).weights(),
            "values", posterior.marginals().stream().map(WeightedSample::values).toList(),
            "summaries", posterior.marginals().stream().map(WeightedSample::summary).toList(),
            "last", !posterior.history().stopped().isEmpty()));
  }

  @Override
  public void reach(long steps) {
    connection.check();
  }

  @Override
  public <T> Optional<T> load(String stage, Class<T> type) {
    return Optional.empty();
  }

  @Override
  public void save(Map<String, Object> stages) {}
}
