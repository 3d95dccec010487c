package io.itinera.config.scenario;

import io.itinera.config.disease.DiseaseReader;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Reporting;
import io.itinera.model.expression.Expression;
import io.itinera.model.setting.Setting;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Reads the {@code reporting} section. */
final class ReportingReader {
  private ReportingReader() {}

  static List<Reporting> read(Node node, Disease disease, List<Setting> settings, Inputs inputs) {
    List<String> measures =
        new Measures(disease, Setting.names(settings), List.of(), List.of()).names();
    List<Reporting> layers = new ArrayList<>();
    node.entries()
        .forEach(
            (measure, layer) -> {
              if (!measures.contains(measure)) {
                throw layer.place().unknown("measure", measure, measures);
              }
              layer.allow("probability", "delay", "weekdays", "dispersion", "closed", "byAge");
              List<Expression> weekdays =
                  layer.weekdays("weights").stream().map(inputs::expression).toList();
              if (weekdays.size() == 7
                  && layer.get("weekdays").items().stream().anyMatch(weight -> weight.is("0"))
                  && !disease.countsPeople(measure)) {
                inputs.warn(
                    layer.get("weekdays").place(),
                    "a weight of 0 drops that day's reports, and the other days' are scaled up. To"
                        + " hold them over until the next open day, replace 'weekdays' by closed:"
                        + " [saturday, sunday], or the like.");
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
                      layer.find("dispersion").map(inputs::expression).orElse(null),
                      closed(layer, disease.countsPeople(measure)),
                      layer.flag("byAge")));
            });
    return List.copyOf(layers);
  }

  private static Reporting.Closed closed(Node layer, boolean ofState) {
    Set<DayOfWeek> weekdays = EnumSet.noneOf(DayOfWeek.class);
    Set<LocalDate> dates = new TreeSet<>();
    Node closed = layer.orEmpty("closed");
    for (Node day : closed.items()) {
      if (day.text().matches("\\d.*")) {
        dates.add(day.date());
      } else {
        weekdays.add(
            Node.scalar(day.place(), day.text().toLowerCase(Locale.ROOT))
                .choice("weekday", DayOfWeek.values(), one -> one.name().toLowerCase(Locale.ROOT)));
      }
    }
    if (weekdays.size() == 7) {
      throw closed.problem(
          "every weekday is closed, so nothing would ever be reported", "Leave one open.");
    } else if (!closed.items().isEmpty() && ofState) {
      throw closed.problem(
          "the people in a state are counted anew each day, so there is nothing to hold over",
          "Remove 'closed', and leave those days out of the observations.");
    } else if (!closed.items().isEmpty() && layer.has("weekdays")) {
      throw closed.problem(
          "'closed' moves reports to a later day, and 'weekdays' would then multiply them",
          "Keep one of the two.");
    }
    return new Reporting.Closed(weekdays, dates);
  }
}
