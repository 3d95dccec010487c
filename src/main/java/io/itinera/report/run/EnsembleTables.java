package io.itinera.report.run;

import io.itinera.engine.Trajectory;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import io.itinera.stats.Summary;
import io.itinera.table.CsvOutput;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The CSV files that describe an ensemble. */
public final class EnsembleTables {
  public static final List<String> SUMMARY_HEADER =
      List.of("date", "region", "measure", "mean", "q025", "q25", "q50", "q75", "q975");

  private EnsembleTables() {}

  public static CsvOutput add(CsvOutput csv, Summary summary) {
    return csv.number(summary.mean())
        .number(summary.q025())
        .number(summary.q25())
        .number(summary.q50())
        .number(summary.q75())
        .number(summary.q975());
  }

  /** Mean and quantiles over replicates, by date, region and measure. */
  public static void writeSummary(Ensemble ensemble, Path file) {
    writeSummary(ensemble, new CsvOutput(file, SUMMARY_HEADER));
  }

  public static void writeSummary(Ensemble ensemble, OutputStream out) {
    CsvOutput csv = new CsvOutput(out);
    SUMMARY_HEADER.forEach(csv::text);
    csv.endRow();
    writeSummary(ensemble, csv);
  }

  private static void writeSummary(Ensemble ensemble, CsvOutput csv) {
    try (csv) {
      forEachCell(
          ensemble.scenario(),
          (day, region, measure) ->
              add(
                      label(csv, ensemble.scenario(), day, region, measure),
                      ensemble.on(day, region, measure))
                  .endRow());
    }
  }

  /** Each flow summed over all days and regions, by replicate. */
  public static void writeTotals(Ensemble ensemble, Path file) {
    Scenario scenario = ensemble.scenario();
    try (CsvOutput csv = new CsvOutput(file, List.of("replicate", "measure", "value"))) {
      for (int i = 0; i < ensemble.size(); i++) {
        for (int measure : scenario.measures().flows()) {
          csv.number(i + 1)
              .text(scenario.measures().names().get(measure))
              .number(ensemble.trajectories().get(i).total(scenario.regions().size(), measure))
              .endRow();
        }
      }
    }
  }

  /** As the summary, by age group over all regions, and without the reports that have no age. */
  public static void writeAges(Ensemble ensemble, Path file) {
    Scenario scenario = ensemble.scenario();
    List<String> ages = scenario.strata().ages().names();
    try (CsvOutput csv =
        new CsvOutput(
            file,
            SUMMARY_HEADER.stream().map(name -> name.equals("region") ? "age" : name).toList())) {
      IntStream.range(0, scenario.timeline().days())
          .forEach(
              day ->
                  IntStream.range(0, ages.size())
                      .forEach(
                          age ->
                              IntStream.range(0, scenario.measures().size())
                                  .filter(scenario.measures()::isByAge)
                                  .forEach(
                                      measure ->
                                          add(
                                                  csv.text(scenario.timeline().date(day).toString())
                                                      .text(ages.get(age))
                                                      .text(
                                                          scenario.measures().names().get(measure)),
                                                  ensemble.summarise(
                                                      run -> run.ofAge(day, age, measure)))
                                              .endRow())));
    }
  }

  public static void writeReplicates(Ensemble ensemble, Path file) {
    try (CsvOutput csv =
        new CsvOutput(file, List.of("replicate", "date", "region", "measure", "value"))) {
      for (int i = 0; i < ensemble.size(); i++) {
        int replicate = i + 1;
        Trajectory trajectory = ensemble.trajectories().get(i);
        forEachCell(
            ensemble.scenario(),
            (day, region, measure) ->
                label(csv.number(replicate), ensemble.scenario(), day, region, measure)
                    .number(trajectory.get(day, region, measure))
                    .endRow());
      }
    }
  }

  @FunctionalInterface
  private interface CellAction {
    void at(int day, int region, int measure);
  }

  private static void forEachCell(Scenario scenario, CellAction action) {
    for (int day = 0; day < scenario.timeline().days(); day++) {
      for (int region = 0; region <= scenario.regions().size(); region++) {
        for (int measure = 0; measure < scenario.measures().size(); measure++) {
          action.at(day, region, measure);
        }
      }
    }
  }

  private static CsvOutput label(
      CsvOutput csv, Scenario scenario, int day, int region, int measure) {
    return csv.text(scenario.timeline().date(day).toString())
        .text(scenario.regions().id(region))
        .text(scenario.measures().names().get(measure));
  }
}
