package io.itinera.cli;

import io.itinera.command.Backtesting;
import io.itinera.command.Completion;
import io.itinera.command.Request;
import io.itinera.config.calibration.BacktestFile;
import io.itinera.config.document.Node;
import io.itinera.problem.Place;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code itinera backtest}. */
@Command(
    name = "backtest",
    description = "Forecast from past dates, knowing nothing later, and score the forecasts.",
    footer = "%nExample: itinera backtest demo/calibration.yaml --from 2021-02-14 --to 2021-02-28")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BacktestCommand extends ComputingCommand {
  @Option(
      names = "--from",
      required = true,
      paramLabel = "DATE",
      description = "Forecast from the end of each observed period from this date...")
  private String from;

  @Option(names = "--to", required = true, paramLabel = "DATE", description = "...to this one.")
  private String to;

  @Option(
      names = "--horizons",
      paramLabel = "N",
      description = "How many periods ahead (default: 4).")
  private int horizons = 4;

  @Option(
      names = "--against",
      paramLabel = "FILE",
      description = "A table of other models' scores, to set beside ours.")
  private @Nullable Path against;

  @Option(
      names = "--actual-inputs",
      description = "Let forecasts use the covariates and trips that followed.")
  private boolean actualInputs;

  @Override
  Completion compute(Request request) {
    return Backtesting.run(
        request,
        new BacktestFile.Options(
            Node.scalar(Place.of("--from"), from).date(),
            Node.scalar(Place.of("--to"), to).date(),
            horizons,
            against,
            actualInputs));
  }
}
