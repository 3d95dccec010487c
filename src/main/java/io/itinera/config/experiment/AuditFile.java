package io.itinera.config.experiment;

import io.itinera.config.counts.Observations;
import io.itinera.config.document.FileKind;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.regression.RegressionReader;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.config.scenario.ScenarioReference;
import io.itinera.experiment.audit.Audit;
import io.itinera.model.Model;
import io.itinera.model.disease.Measures;
import io.itinera.stats.regression.Analysis;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * An audit, with its scenario.
 *
 * @param model the name of the regression
 * @param resolved the file's content after overrides, as strings, lists and maps
 */
public record AuditFile(
    String name,
    String description,
    String model,
    Audit audit,
    ScenarioFile scenario,
    Object resolved) {
  private static final List<String> KEYS = List.of("regression", "measure", "surveillance");

  private static final int MOST_LEVELS = 20;

  public static AuditFile read(Path file, Overrides overrides, Inputs inputs) {
    return inputs.problems.gather(() -> parse(file, overrides, inputs));
  }

  private static AuditFile parse(Path file, Overrides overrides, Inputs inputs) {
    ScenarioReference reference =
        ScenarioReference.read(FileKind.AUDIT, file, KEYS, overrides, inputs);
    Node root = reference.root();
    ScenarioFile scenario =
        ScenarioFile.parse(
            reference.scenario(ScenarioReference.RUN_KEYS, inputs), Overrides.NONE, inputs);
    if (!scenario.engine().hasAgents()) {
      throw root.problem(
          "the mean-field engine has no transmission tree", "Use --engine fast or plain.");
    }
    Model model = scenario.scenario().model();
    scenario.checked(model, inputs);
    Measures measures = model.measures();
    List<String> flows = Arrays.stream(measures.flows()).mapToObj(measures.names()::get).toList();
    String measure =
        root.find("measure")
            .map(node -> node.choice("flow", flows.toArray(String[]::new)))
            .orElse(Measures.INFECTIONS);
    Node surveillance = root.orEmpty("surveillance").allow("period", "reporting", "delay");
    List<Analysis> analyses =
        levels(surveillance, "period", Observations::days, 7).stream()
            .map(
                days ->
                    RegressionReader.beside(
                        root.get("regression"), model, days, model.days() - 1, inputs))
            .toList();
    return new AuditFile(
        root.text("name", scenario.scenario().name()),
        root.text("description", ""),
        root.get("regression").get("model").text(),
        new Audit(
            scenario.scenario(),
            scenario.engine(),
            scenario.seed(),
            scenario.replicates(),
            measures.find(measure),
            analyses,
            levels(surveillance, "reporting", node -> node.number(1e-6, 1), 1.0),
            levels(surveillance, "delay", node -> node.number(0, 365), 0.0)),
        scenario,
        root.plain());
  }

  private static <T> List<T> levels(
      Node surveillance, String key, Function<Node, T> read, T fallback) {
    List<T> levels = surveillance.orEmpty(key).items().stream().map(read).distinct().toList();
    if (levels.size() > MOST_LEVELS) {
      throw surveillance
          .get(key)
          .problem("there are more than " + MOST_LEVELS + " values", "Keep fewer.");
    }
    return levels.isEmpty() ? List.of(fallback) : levels;
  }
}
