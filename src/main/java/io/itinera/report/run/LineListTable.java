package io.itinera.report.run;

import io.itinera.engine.LineList;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Transmission;
import io.itinera.experiment.Replicates;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Infection;
import io.itinera.model.people.Regions;
import io.itinera.table.CsvOutput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes who infected whom, a replicate at a time. */
public final class LineListTable implements Replicates.LineListSink, AutoCloseable {
  private final Scenario scenario;
  private final CsvOutput csv;

  public LineListTable(Scenario scenario, Path file) {
    this.scenario = scenario;
    csv = new CsvOutput(file, header(scenario));
  }

  private static List<String> header(Scenario scenario) {
    List<String> header =
        new ArrayList<>(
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
    if (scenario.hasSettings()) {
      header.add("setting");
    }
    if (scenario.disease().infections().size() > 1) {
      header.add("infection");
    }
    return header;
  }

  @Override
  public void accept(int replicate, LineList lineList) {
    Regions regions = scenario.regions();
    for (Transmission infection : lineList.inOrderOfTime()) {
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
          .text(infection.route().label());
      List<Infection> kinds = scenario.disease().infections();
      if (scenario.hasSettings()) {
        csv.text(known ? scenario.settings().get(infection.setting()).name() : "");
      }
      if (kinds.size() > 1) {
        csv.text(kinds.get(infection.infection()).name());
      }
      csv.endRow();
    }
  }

  @Override
  public void close() {
    csv.close();
  }
}
