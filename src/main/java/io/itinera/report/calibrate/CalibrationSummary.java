package io.itinera.report.calibrate;

import static java.util.Objects.requireNonNull;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FilterResult;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.observation.Cadence;
import io.itinera.calibrate.prediction.Assessment;
import io.itinera.calibrate.prediction.Calibrated;
import io.itinera.calibrate.prediction.Prediction;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.report.page.TravelShare;
import io.itinera.report.page.Wording;
import io.itinera.stats.ChainDiagnostics;
import io.itinera.stats.Scores;
import io.itinera.stats.Summary;
import io.itinera.stats.WeightedSample;
import io.itinera.table.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A calibration's result in a few sentences and a table of estimates, for the terminal and the
 * page.
 */
public final class CalibrationSummary {
  private final CalibrationFile file;
  private final Calibrated calibrated;
  private final Calibration calibration;
  private final Method method;
  private final boolean point;

  public CalibrationSummary(CalibrationFile file, Calibrated calibrated) {
    this.file = file;
    this.calibrated = calibrated;
    calibration = calibrated.calibration();
    method = calibration.settings().method();
    point = method.result() == Method.Result.POINT;
  }

  /**
   * Whether nothing in the result has an interval. A filter's runs have them, even at best values.
   */
  boolean isCertain() {
    return point && !method.isFilter();
  }

  /** For the terminal. */
  public String text() {
    return Wording.summary(
        file.name(),
        method(),
        finding(),
        estimates().stream().map(row -> row.subList(0, isCertain() ? 2 : 3)).toList(),
        calibrated.cautions());
  }

  String method() {
    FilterResult filter = calibrated.posterior().filter();
    FitHistory history = calibrated.posterior().history();
    SortedMap<String, Double> last =
        history.generations().isEmpty()
            ? new TreeMap<>()
            : history.generations().get(history.generations().size() - 1).figures();
    return method.label()
        + " on the "
        + calibration.engine().label()
        + " engine, seed "
        + calibration.seed()
        + ": "
        + Wording.count(history.simulations(), "simulation")
        + " against "
        + Wording.count(calibration.target().size(), "observation")
        + ". It stopped because "
        + history.stopped()
        + ". "
        + (filter != null && point
            ? likelihood(filter)
            : point
                ? "The log-likelihood ("
                    + calibration.settings().likelihood().label()
                    + ") is "
                    + Numbers.significant(last.getOrDefault("log-likelihood", Double.NaN), 7)
                    + "."
                : "The effective sample size is "
                    + Math.round(calibrated.posterior().effectiveSize())
                    + " of "
                    + calibrated.posterior().particles().size()
                    + "."
                    + rawWeights());
  }

  private String rawWeights() {
    Posterior.RawWeights raw = calibrated.posterior().rawWeights();
    if (raw == null) {
      return "";
    }
    return Double.isNaN(raw.paretoK())
        ? " The weights are too few or too alike for a Pareto k, and are not smoothed."
        : " Before smoothing it is "
            + Math.round(raw.effectiveSize())
            + ", and the Pareto k is "
            + String.format(Locale.ROOT, "%.2f", raw.paretoK())
            + ".";
  }

  private static String likelihood(FilterResult filter) {
    double[] passes = filter.logLikelihoods();
    return !Double.isFinite(filter.logLikelihood())
        ? "The log-likelihood is not known, since no particle could give some observations."
        : "The log-likelihood is "
            + Numbers.significant(filter.logLikelihood(), 7)
            + (passes.length > 1 && Double.isFinite(StatUtils.sum(passes))
                ? "; its standard deviation over "
                    + passes.length
                    + " passes is "
                    + Numbers.significant(Math.sqrt(StatUtils.variance(passes)), 2)
                : "")
            + ".";
  }

  String finding() {
    double[] r0 =
        requireNonNull(
            calibrated.prediction().derived(calibration.lastFittedDay()).get("R0.start"));
    Summary summary = WeightedSample.even(r0).summary();
    StringBuilder text =
        new StringBuilder(
            "R0 on the first day is "
                + Numbers.readable(summary.q50())
                + (isCertain()
                    ? "."
                    : " (95% interval " + Wording.range(summary.q025(), summary.q975()) + ")."));
    calibrated.assessments().stream()
        .filter(one -> !one.heldOut())
        .findFirst()
        .ifPresent(
            one ->
                text.append(" The fit misses ")
                    .append(subject(one))
                    .append(" by ")
                    .append(error(one.model()))
                    .append("."));
    calibrated.assessments().stream()
        .filter(Assessment::heldOut)
        .findFirst()
        .ifPresent(
            one -> {
              text.append(" Held out, it misses ")
                  .append(subject(one))
                  .append(" by ")
                  .append(error(one.model()));
              Scores naive = one.naive();
              text.append(
                  naive == null ? "." : "; a naive forecast misses by " + error(naive) + ".");
            });
    return text.toString();
  }

  static String subject(Assessment assessment) {
    Cadence cadence = assessment.cadence();
    return (cadence == null || assessment.share() ? "" : cadence.adjective() + " ")
        + assessment.measure()
        + (assessment.level().equals(Assessment.BY_REGION) ? " by region" : "");
  }

  static String error(Scores scores) {
    return Wording.percent(scores.wape() / 100);
  }

  List<List<String>> estimates() {
    List<ChainDiagnostics> chains = calibrated.posterior().chains();
    List<String> header =
        new ArrayList<>(
            isCertain()
                ? List.of("name", "estimate", "range")
                : List.of("name", "median", "95% interval", "prior"));
    header.addAll(chains.isEmpty() ? List.of() : List.of("R-hat", "effective size"));
    List<List<String>> rows = new ArrayList<>(List.of(header));
    Map<String, WeightedSample> shown = calibrated.estimates();
    if (!TravelShare.isMeaningful(calibration.scenario())) {
      shown.remove(Prediction.TRAVEL_SHARE);
    }
    shown.forEach(
        (name, sample) -> {
          int i = rows.size() - 1;
          List<String> row =
              new ArrayList<>(
                  List.of(
                      name,
                      isCertain()
                          ? Numbers.significant(sample.quantile(0.5), 6)
                          : Numbers.readable(sample.quantile(0.5))));
          row.addAll(
              isCertain()
                  ? List.of()
                  : point && i < calibration.priors().size()
                      ? List.of("best value")
                      : List.of(Wording.range(sample.quantile(0.025), sample.quantile(0.975))));
          row.add(
              i < calibration.priors().size()
                  ? calibration.priors().list().get(i).toString()
                  : "derived");
          if (!chains.isEmpty()) {
            row.addAll(
                i < chains.size()
                    ? List.of(
                        String.format(Locale.ROOT, "%.3f", chains.get(i).rhat()),
                        Numbers.readable(chains.get(i).effectiveSize()))
                    : List.of("", ""));
          }
          rows.add(row);
        });
    return rows;
  }
}
