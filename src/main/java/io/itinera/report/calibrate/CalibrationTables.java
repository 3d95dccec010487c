package io.itinera.report.calibrate;

import io.itinera.calibrate.core.FilterResult;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.prediction.Assessment;
import io.itinera.calibrate.prediction.Calibrated;
import io.itinera.config.document.Format;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Drift;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Regions;
import io.itinera.report.page.Wording;
import io.itinera.report.run.EnsembleTables;
import io.itinera.stats.ChainDiagnostics;
import io.itinera.stats.Scores;
import io.itinera.stats.Summary;
import io.itinera.stats.WeightedSample;
import io.itinera.store.Json;
import io.itinera.table.CsvOutput;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** The CSV and JSON files of a calibration. */
public final class CalibrationTables {
  private CalibrationTables() {}

  /** Writes them all, asking {@code files} where each name goes. */
  public static void write(Calibrated calibrated, Function<String, Path> files) {
    writePosterior(calibrated.posterior(), files.apply("posterior.csv"));
    writeEstimates(calibrated, files.apply("estimates.csv"));
    EnsembleTables.writeSummary(calibrated.prediction().ensemble(), files.apply("predictive.csv"));
    writeReproduction(calibrated, files.apply("reproduction.csv"));
    writeScores(calibrated, files.apply("scores.json"));
    if (calibrated.calibration().scenario().hasDrift()) {
      writeDrift(calibrated, files.apply("drift.csv"));
    }
    HubverseFiles.write(calibrated, files);
  }

  private static void writePosterior(Posterior posterior, Path file) {
    try (CsvOutput csv =
        new CsvOutput(
            file,
            Stream.concat(Stream.of("weight"), posterior.priors().names().stream()).toList())) {
      for (Particle particle : posterior.particles()) {
        csv.exact(particle.weight());
        posterior.priors().values(particle.scores()).values().forEach(csv::exact);
        csv.endRow();
      }
    }
  }

  private static void writeEstimates(Calibrated calibrated, Path file) {
    List<ChainDiagnostics> chains = calibrated.posterior().chains();
    try (CsvOutput csv =
        new CsvOutput(
            file,
            List.of("name", "mean", "q025", "q25", "q50", "q75", "q975", "sd", "rhat", "ess"))) {
      int row = 0;
      for (Map.Entry<String, WeightedSample> estimate : calibrated.estimates().entrySet()) {
        EnsembleTables.add(csv.text(estimate.getKey()), estimate.getValue().summary())
            .number(estimate.getValue().sd());
        boolean diagnosed = row < chains.size();
        csv.number(diagnosed ? chains.get(row).rhat() : Double.NaN)
            .number(diagnosed ? chains.get(row).effectiveSize() : Double.NaN)
            .endRow();
        row++;
      }
    }
  }

  private static void writeReproduction(Calibrated calibrated, Path file) {
    Timeline timeline = calibrated.calibration().scenario().timeline();
    Regions regions = calibrated.calibration().scenario().regions();
    Map<String, List<Summary>> overall = new LinkedHashMap<>();
    overall.put("R0", Summary.ofColumns(calibrated.prediction().basic()));
    overall.put("Rt", Summary.ofColumns(calibrated.prediction().effective()));
    calibrated
        .prediction()
        .byVariant()
        .forEach((name, runs) -> overall.put("Rt." + name, Summary.ofColumns(runs)));
    try (CsvOutput csv = new CsvOutput(file, EnsembleTables.SUMMARY_HEADER)) {
      for (int day = 0; day < timeline.days(); day++) {
        for (Map.Entry<String, List<Summary>> number : overall.entrySet()) {
          EnsembleTables.add(
                  csv.text(timeline.date(day).toString()).text(Regions.ALL).text(number.getKey()),
                  number.getValue().get(day))
              .endRow();
        }
        for (int region = 0;
            !calibrated.prediction().regional().isEmpty() && region < regions.size();
            region++) {
          EnsembleTables.add(
                  csv.text(timeline.date(day).toString()).text(regions.id(region)).text("Rt"),
                  calibrated.prediction().effectiveIn(region, day))
              .endRow();
        }
      }
    }
  }

  private static void writeDrift(Calibrated calibrated, Path file) {
    Scenario scenario = calibrated.calibration().scenario();
    List<Drift> drifts = scenario.definitions().drifts();
    try (CsvOutput csv =
        new CsvOutput(
            file,
            List.of("date", "region", "name", "mean", "sd", "q025", "q25", "q50", "q75", "q975"))) {
      for (int day = 0; day < scenario.timeline().days(); day++) {
        for (int region = 0; region < scenario.regions().size(); region++) {
          for (int index = 0; index < drifts.size(); index++) {
            if (day % drifts.get(index).days() == 0) {
              double[] x = calibrated.prediction().drift(index, region, day);
              Summary summary = Summary.of(x);
              csv.text(scenario.timeline().date(day).toString())
                  .text(scenario.regions().id(region))
                  .text(drifts.get(index).name())
                  .number(summary.mean())
                  .number(Math.sqrt(StatUtils.variance(x)))
                  .number(summary.q025())
                  .number(summary.q25())
                  .number(summary.q50())
                  .number(summary.q75())
                  .number(summary.q975())
                  .endRow();
            }
          }
        }
      }
    }
  }

  private static void writeScores(Calibrated calibrated, Path file) {
    Map<String, Object> content = new LinkedHashMap<>();
    content.put("format", Format.LATEST);
    content.put(
        "fittedTo",
        calibrated
            .calibration()
            .scenario()
            .timeline()
            .date(calibrated.calibration().lastFittedDay())
            .toString());
    FilterResult filter = calibrated.posterior().filter();
    if (filter != null) {
      content.put("logLikelihood", Json.number(filter.logLikelihood(), 10));
    }
    content.put(
        "heldOut",
        calibrated.assessments().stream()
            .filter(Assessment::heldOut)
            .map(CalibrationTables::entry)
            .toList());
    content.put(
        "fitted",
        calibrated.assessments().stream()
            .filter(one -> !one.heldOut())
            .map(CalibrationTables::entry)
            .toList());
    Json.write(file, content);
  }

  private static Map<String, Object> entry(Assessment assessment) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("measure", assessment.measure());
    entry.put("level", assessment.level());
    entry.put("period", Wording.period(assessment.cadence()));
    entry.put("observations", assessment.model().count());
    entry.put("model", scores(assessment.model()));
    if (assessment.naive() != null) {
      entry.put("naive", scores(assessment.naive()));
    }
    return entry;
  }

  private static Map<String, @Nullable BigDecimal> scores(Scores scores) {
    Map<String, @Nullable BigDecimal> map = new LinkedHashMap<>();
    map.put("mape", Json.number(scores.mape(), 6));
    map.put("wape", Json.number(scores.wape(), 6));
    map.put("wapeOfMean", Json.number(scores.wapeOfMean(), 6));
    map.put("wis", Json.number(scores.wis(), 6));
    map.put("coverage50", Json.number(scores.coverage50(), 6));
    map.put("coverage95", Json.number(scores.coverage95(), 6));
    return map;
  }
}
