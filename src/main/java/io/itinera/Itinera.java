package io.itinera;

import static java.util.Objects.requireNonNull;

import io.itinera.command.Auditing;
import io.itinera.command.Backtesting;
import io.itinera.command.Calibrating;
import io.itinera.command.Completion;
import io.itinera.command.Fitting;
import io.itinera.command.Optimising;
import io.itinera.command.Request;
import io.itinera.command.Running;
import io.itinera.command.Sweeping;
import io.itinera.config.calibration.BacktestFile;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Overrides;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.engine.RunSetup;
import io.itinera.engine.random.Keys;
import io.itinera.execute.Progress;
import io.itinera.problem.Place;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A scenario, calibration, sweep, optimisation, fit or audit, ready for its command. The commands
 * write the same folders as on the command line, and print nothing.
 *
 * <p>An instance never changes and may be shared between threads: each setting returns a new one.
 * Files are read when a command is called, which throws {@link BadInputException} if any is wrong.
 */
public final class Itinera {
  private enum Flag {
    FORCE,
    RESUME,
    EVERY_REPLICATE,
    LINE_LIST,
    FINAL_SIZES
  }

  private final Path file;

  /** Makes the account of one reading, given the data folder. */
  private final Function<Path, Inputs> reading;

  private final Overrides overrides;
  private final Path data;
  private final int threads;
  private final Set<Flag> flags;

  Itinera(Path file, Function<Path, Inputs> reading) {
    this(
        file,
        reading,
        Overrides.NONE,
        Inputs.usualDataFolder(),
        Runtime.getRuntime().availableProcessors(),
        Set.of());
  }

  private Itinera(
      Path file,
      Function<Path, Inputs> reading,
      Overrides overrides,
      Path data,
      int threads,
      Set<Flag> flags) {
    this.file = file;
    this.reading = reading;
    this.overrides = overrides;
    this.data = data;
    this.threads = threads;
    this.flags = flags;
  }

  /** A YAML or JSON file of any kind. */
  public static Itinera load(Path file) {
    return new Itinera(file, Inputs::new);
  }

  /** A scenario that has no file. */
  public static ScenarioBuilder scenario(LocalDate start, int days) {
    return new ScenarioBuilder(start, days);
  }

  /**
   * Changes a parameter, or any key by its path, as {@code --set} does: {@code "beta"}, {@code
   * "seed"}, {@code "mobility.away"}.
   *
   * @param value a number, text, boolean, date or path, or a list or map of them; null removes the
   *     key. A map is taken in the order of its keys, unless it is a {@link LinkedHashMap}
   */
  public Itinera set(String name, @Nullable Object value) {
    return new Itinera(file, reading, overrides.value(name, value), data, threads, flags);
  }

  /** What <code>${data}</code> stands for. The default is ITINERA_DATA, else {@code data}. */
  public Itinera data(Path folder) {
    return new Itinera(file, reading, overrides, folder, threads, flags);
  }

  /** The default is all cores. Results do not depend on it. */
  public Itinera threads(int count) {
    return new Itinera(
        file, reading, overrides, data, Request.threads(count, Place.of("threads")), flags);
  }

  /** Lets a command replace earlier results in its folder. */
  public Itinera force() {
    return with(Flag.FORCE);
  }

  /** Has a calibration, a sweep or an optimisation go on from what its folder holds. */
  public Itinera resume() {
    return with(Flag.RESUME);
  }

  /** Has a run or a comparison write replicates.csv too. */
  public Itinera everyReplicate() {
    return with(Flag.EVERY_REPLICATE);
  }

  /** Has a run or a comparison write line-list.csv too. */
  public Itinera lineList() {
    return with(Flag.LINE_LIST);
  }

  /** Has a run or a comparison write final-sizes.csv too. */
  public Itinera finalSizes() {
    return with(Flag.FINAL_SIZES);
  }

  public Results run(Path out) {
    return results(running().run(request(out)));
  }

  /** Runs the scenario and its counterfactuals in pairs. */
  public Results compare(Path out) {
    return results(running().compare(request(out), null));
  }

  /** Likewise, each pair with its own draw from a calibration's results. */
  public Results compare(Path out, Results posterior) {
    return results(running().compare(request(out), posterior.folder()));
  }

  public Results calibrate(Path out) {
    return results(Calibrating.run(request(out), flags.contains(Flag.RESUME)));
  }

  /** Forecasts so many periods ahead from the end of each observed period between two dates. */
  public Results backtest(Path out, LocalDate from, LocalDate to, int horizons) {
    return results(
        Backtesting.run(request(out), new BacktestFile.Options(from, to, horizons, null, false)));
  }

  public Results sweep(Path out) {
    return results(Sweeping.run(request(out), flags.contains(Flag.RESUME)));
  }

  /** Searches for the best policy. If none meets the requirements, best.csv has no rows. */
  public Results optimise(Path out) {
    return results(Optimising.run(request(out), null, flags.contains(Flag.RESUME)));
  }

  /** Likewise, with every policy meeting the same draws from a calibration's results. */
  public Results optimise(Path out, Results posterior) {
    return results(Optimising.run(request(out), posterior.folder(), flags.contains(Flag.RESUME)));
  }

  /** Fits a regression. See {@link Results#failures} before you use its numbers. */
  public Results fit(Path out) {
    return results(Fitting.run(request(out)));
  }

  public Results audit(Path out) {
    return results(Auditing.run(request(out)));
  }

  /** One of a scenario's replicates, numbered from 1 as in {@link #run}, for the caller to step. */
  public Simulation start(int replicate) {
    if (replicate < 1) {
      throw Place.of("start").problem("there is no replicate " + replicate, "Count them from 1.");
    }
    ScenarioFile scenario = ScenarioFile.read(file, overrides, reading.apply(data));
    return new Simulation(
        new RunSetup(
            scenario.engine(),
            scenario.scenario().model(),
            Keys.replicate(scenario.seed(), replicate)));
  }

  private Itinera with(Flag flag) {
    Set<Flag> more = EnumSet.of(flag);
    more.addAll(flags);
    return new Itinera(file, reading, overrides, data, threads, more);
  }

  private Running running() {
    return new Running(
        flags.contains(Flag.EVERY_REPLICATE),
        flags.contains(Flag.LINE_LIST),
        flags.contains(Flag.FINAL_SIZES));
  }

  private Request request(Path out) {
    return new Request(
        file,
        overrides,
        reading.apply(data),
        threads,
        requireNonNull(out),
        flags.contains(Flag.FORCE),
        Progress.SILENT,
        warning -> {});
  }

  private static Results results(Completion completion) {
    return Results.open(completion.folder());
  }
}
