package io.itinera.config.scenario;

import io.itinera.config.document.FileKind;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A calibration, sweep, optimisation or audit file, which names a scenario and may change it.
 *
 * @param root the file, with the overrides of its own keys
 * @param forScenario the other overrides
 */
public record ScenarioReference(Node root, Overrides forScenario) {
  /** Keys of such a file that replace the scenario's, unless it has its own use for one. */
  public static final List<String> RUN_KEYS = List.of("seed", "engine", "replicates");

  /** Reads a file of some kind, which has some keys besides the common ones. */
  public static ScenarioReference read(
      FileKind kind, Path file, List<String> ownKeys, Overrides overrides, Inputs inputs) {
    List<String> keys =
        Stream.of(List.of("format", "name", "description", "scenario", "set"), ownKeys, RUN_KEYS)
            .flatMap(List::stream)
            .toList();
    return new ScenarioReference(
        overrides.under(keys, true).applyTo(kind.document(file, inputs).allow(keys), keys, inputs),
        overrides.under(keys, false));
  }

  /**
   * The scenario's document with, in turn, the file's {@code set}, some of its keys, and the
   * overrides.
   */
  public Node scenario(List<String> passedOn, Inputs inputs) {
    return Overrides.of(root.orEmpty("set"))
        .withKeys(root, passedOn)
        .and(forScenario)
        .applyTo(
            ScenarioFile.document(inputs.path(root.get("scenario")), inputs),
            ScenarioFile.KEYS,
            inputs);
  }
}
