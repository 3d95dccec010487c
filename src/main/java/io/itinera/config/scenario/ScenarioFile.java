package io.itinera.config.scenario;

import io.itinera.config.document.FileKind;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.document.Problems;
import io.itinera.config.people.ShapesReader;
import io.itinera.config.travel.MobilityReview;
import io.itinera.engine.Engine;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Disease;
import io.itinera.model.people.Shapes;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A scenario with the settings for running it.
 *
 * @param resolved the file's content after overrides, as strings, lists and maps
 */
public record ScenarioFile(
    Scenario scenario, Shapes shapes, Engine engine, long seed, int replicates, Object resolved) {

  public static final List<String> KEYS =
      List.of(
          "format",
          "name",
          "description",
          "start",
          "days",
          "seed",
          "replicates",
          "engine",
          "integrator",
          "regions",
          "ages",
          "shapes",
          "mobility",
          "settings",
          "disease",
          "variants",
          "vaccines",
          "parameters",
          "splines",
          "noise",
          "drift",
          "covariates",
          "initial",
          "imports",
          "reporting",
          "interventions",
          "counterfactuals");

  private static final int MOST_REPLICATES = 1_000_000;
  private static final int DEFAULT_REPLICATES = 20;

  /** Reads a file, and checks that its engine can run it. */
  public static ScenarioFile read(Path file, Overrides overrides, Inputs inputs) {
    return inputs.problems.gather(
        () -> parse(document(file, inputs), overrides, inputs).checked(inputs));
  }

  /** How many runs are made. One is enough if nothing in them is random. */
  public int runs() {
    return engine.hasChance(scenario) ? replicates : 1;
  }

  /** The baseline and then each counterfactual, by name, all of which the engine can run. */
  public Map<String, Scenario> arms() {
    if (scenario.counterfactuals().isEmpty()) {
      throw scenario
          .place()
          .problem(
              "there are no counterfactuals to compare",
              "Add some, as in counterfactuals: {masks: [{from: "
                  + scenario.timeline().start()
                  + ", contacts: {scale: 0.8}}]}.");
    }
    Map<String, Scenario> arms = new LinkedHashMap<>(Map.of(Scenario.BASELINE, scenario));
    scenario
        .counterfactuals()
        .keySet()
        .forEach(name -> arms.put(name, scenario.counterfactual(name)));
    arms.values().forEach(arm -> engine.check(arm.model()));
    return arms;
  }

  public static Node document(Path file, Inputs inputs) {
    return FileKind.SCENARIO.document(file, inputs);
  }

  public static ScenarioFile parse(Node written, Overrides overrides, Inputs inputs) {
    Node root = overrides.applyTo(written.allow(KEYS), KEYS, inputs);
    Problems problems = inputs.problems;
    Supplier<Engine> engine =
        problems.attempt(
            () ->
                root.find("engine")
                    .map(node -> node.choice("engine", Engine.values(), Engine::label))
                    .orElse(Engine.FAST));
    Supplier<Long> seed =
        problems.attempt(() -> root.find("seed").map(ScenarioFile::seed).orElse(1L));
    Supplier<Integer> replicates =
        problems.attempt(() -> root.integer("replicates", DEFAULT_REPLICATES, 1, MOST_REPLICATES));
    Scenario scenario = ScenarioReader.read(root, inputs);
    Node shapes = root.orEmpty("shapes");
    return new ScenarioFile(
        scenario,
        inputs.cached(
            Shapes.class,
            List.of(shapes, scenario.regions()),
            () -> ShapesReader.read(shapes, scenario.regions(), inputs)),
        engine.get(),
        seed.get(),
        replicates.get(),
        root.plain());
  }

  /** Refuses what the engine cannot run, and warns of what is suspect. */
  public ScenarioFile checked(Inputs inputs) {
    return checked(scenario.model(), inputs);
  }

  public ScenarioFile checked(Model model, Inputs inputs) {
    engine.check(model);
    MobilityReview.review(model, scenario.place().withDetail("mobility"), inputs);
    PeopleReview.review(model, engine, inputs);
    boolean seeded =
        model.rates().hasImports()
            || (!scenario.dependence().isNone() && !scenario.imports().isEmpty())
            || IntStream.range(0, model.strata().size())
                .anyMatch(
                    stratum ->
                        model.seeding().people(stratum, Disease.SUSCEPTIBLE)
                            < model.strata().population(stratum));
    if (!seeded && (engine.hasAgents() || scenario.initial().isEmpty())) {
      inputs.warn(
          scenario.place(),
          "nobody is infected at the start and nothing is imported, so there is no epidemic. Add"
              + " 'initial' or 'imports'.");
    }
    return this;
  }

  /** For writing out the scenario that was read last, since a reader refuses them as slips. */
  public static Node withoutUnusedParameters(Node root, Inputs inputs) {
    Map<String, Node> parameters = new LinkedHashMap<>(root.orEmpty("parameters").entries());
    parameters.keySet().retainAll(inputs.referenced().keySet());
    return root.with("parameters", Node.map(root.place(), parameters));
  }

  /** A file's name without its ending. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** Read as an integer, since a double would lose the low bits of a large seed. */
  public static long seed(Node node) {
    try {
      return node.text().startsWith("-")
          ? Long.parseLong(node.text())
          : Long.parseUnsignedLong(node.text());
    } catch (NumberFormatException e) {
      throw node.problem(
          "'" + node.text() + "' is not a seed", "Use a whole number that fits in 64 bits.");
    }
  }
}
