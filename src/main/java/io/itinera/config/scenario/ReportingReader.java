package io.itinera.config.scenario;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Reporting;
import io.itinera.model.expression.Expression;
import java.util.ArrayList;
import java.util.List;

/** Reads the {@code reporting} section. */
final class ReportingReader {
  private ReportingReader() {}

  static List<Reporting> read(Node node, Disease disease, Inputs inputs) {
    List<String> measures = new Measures(disease, List.of(), List.of()).names();
    List<Reporting> layers = new ArrayList<>();
    node.entries()
        .forEach(
            (measure, layer) -> {
              if (!measures.contains(measure)) {
                throw layer.place().unknown("measure", measure, measures);
              }
              layer.allow("probability", "delay", "weekdays", "dispersion");
              List<Expression> weekdays =
                  layer.orEmpty("weekdays").items().stream().map(inputs::expression).toList();
              if (layer.has("weekdays") && weekdays.size() != 7) {
                throw layer
                    .get("weekdays")
                    .problem(
                        "there are " + weekdays.size() + " weights", "Give seven, Monday first.");
              }
              layers.add(
                  new Reporting(
                      measure,
                      inputs.expression(layer, "probability", 1),
                      layer
                          .find("delay")
                          .map(delay -> DiseaseReader.duration(delay, inputs))
                          .orElse(null),
                      weekdays,
                      layer.find("dispersion").map(inputs::expression).orElse(null)));
            });
    return List.copyOf(layers);
  }
}
