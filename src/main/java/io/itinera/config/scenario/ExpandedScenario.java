package io.itinera.config.scenario;

import io.itinera.config.disease.DiseaseReader;
import io.itinera.config.disease.Shorthand;
import io.itinera.config.document.Documents;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.model.Scenario;
import io.itinera.model.people.Strata;
import java.nio.file.Path;
import java.util.function.Supplier;

/** A scenario in which the disease's preset, defaults, variants and vaccines are written out. */
public final class ExpandedScenario {
  private ExpandedScenario() {}

  static Node of(Node root, Supplier<Strata> strata, Inputs inputs) {
    return Shorthand.expand(
        root,
        () -> strata.get().ages().names(),
        graph -> DiseaseReader.read(graph, inputs),
        inputs);
  }

  /** As a file that gives the same runs. Its paths are as they were written. */
  public static String yaml(Path file, Overrides overrides, Inputs inputs) {
    Scenario scenario = ScenarioFile.read(file, overrides, inputs).scenario();
    Node root =
        of(
            overrides.applyTo(ScenarioFile.document(file, inputs), ScenarioFile.KEYS, inputs),
            scenario::strata,
            inputs);
    return Documents.write(ScenarioFile.withoutUnusedParameters(root, inputs));
  }
}
