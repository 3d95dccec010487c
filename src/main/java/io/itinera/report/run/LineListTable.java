package io.itinera.report.run;

import io.itinera.engine.LineList;
import io.itinera.engine.core.InfectionListener;
import io.itinera.experiment.Replicates;
import io.itinera.model.Scenario;
import io.itinera.model.people.Regions;
import io.itinera.table.CsvOutput;
import java.nio.file.Path;
import java.util.List;

/** Writes who infected whom, a replicate at a time. */
public final class LineListTable implements Replicates.LineListSink, AutoCloseable {
  private final Scenario scenario;
  private final CsvOutput csv;

  public LineListTable(Scenario scenario, Path file) {
    this.scenario = scenario;
    csv =
        new CsvOutput(
            file,
            List.of(
                "replicate",
                "time",
                "date",
                "infector",
                "infectee",
                "infectorHome",
                "infecteeHome",
                "place",
                "route"));
  }

  @Override
  public void accept(int replicate, LineList lineList) {
    Regions regions = scenario.regions();
    for (LineList.Infection infection : lineList.inOrderOfTime()) {
      boolean known = infection.infector() != InfectionListener.NOBODY;
      // Rounded down, so that the time stays within its date.
      csv.number(replicate)
          .number(Math.floor(infection.time() * 1e6) / 1e6)
          .text(scenario.timeline().date((int) infection.time()).toString())
          .text(known ? Integer.toString(infection.infector()) : "")
          .number(infection.infectee())
          .text(known ? regions.id(regions.homeOf(infection.infector())) : "")
          .text(regions.id(regions.homeOf(infection.infectee())))
          .text(regions.id(infection.place()))
          .text(infection.route().label())
          .endRow();
    }
  }

  @Override
  public void close() {
    csv.close();
  }
}
