package io.itinera.config;

import io.itinera.engine.Engine;
import io.itinera.model.Definitions;
import io.itinera.model.Disease;
import io.itinera.model.Imports;
import io.itinera.model.Initial;
import io.itinera.model.Measures;
import io.itinera.model.Mobility;
import io.itinera.model.Model;
import io.itinera.model.Regions;
import io.itinera.model.Reporting;
import io.itinera.model.Scenario;
import io.itinera.model.Timeline;
import io.itinera.problem.Place;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A scenario with the settings for running it.
 *
 * @param resolved the file's content after overrides, as strings, lists and maps
 */
public record ScenarioFile(
    Scenario scenario, Engine engine, long seed, int replicates, Object resolved) {
  static final List<String> KEYS =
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
          "shapes",
          "mobility",
          "disease",
          "parameters",
          "splines",
          "covariates",
          "initial",
          "imports",
          "reporting",
          "interventions",
          "counterfactuals");

  private static final int MOST_DAYS = 36_525;
  private static final int MOST_REPLICATES = 1_000_000;
  private static final int DEFAULT_REPLICATES = 20;

  /** Reads a file, and checks that its engine can run it. */
  public static ScenarioFile read(Path file, Overrides overrides, Inputs inputs) {
    ScenarioFile read = parse(document(file, inputs), overrides, inputs);
    read.check(read.scenario().model(), inputs);
    return read;
  }

  static Node document(Path file, Inputs inputs) {
    Node root = inputs.document(file);
    if (root.has("priors") && root.has("scenario")) {
      throw Place.of(file)
          .problem("this is a calibration, not a scenario", "Use it with 'itinera calibrate'.");
    }
    return root;
  }

  static ScenarioFile parse(Node written, Overrides overrides, Inputs inputs) {
    Node root = overrides.applyTo(written.allow(KEYS), KEYS, inputs);
    return new ScenarioFile(
        scenario(root, inputs),
        root.find("engine")
            .map(node -> Engine.named(node.text(), node.place()))
            .orElse(Engine.FAST),
        root.find("seed").map(ScenarioFile::seed).orElse(1L),
        root.integer("replicates", DEFAULT_REPLICATES, 1, MOST_REPLICATES),
        root.plain());
  }

  void check(Model model, Inputs inputs) {
    engine.check(model);
    MobilityReader.review(model, scenario.place().withDetail("mobility"), inputs);
    boolean seeded =
        !model.imports().isZero()
            || IntStream.range(0, model.regions().size())
                .anyMatch(
                    region ->
                        model.seeding().people(region, Disease.SUSCEPTIBLE)
                            < model.regions().population(region));
    if (!seeded && (engine.hasAgents() || scenario.initial().isEmpty())) {
      inputs.warn(
          scenario.place(),
          "nobody is infected at the start and nothing is imported, so there is no epidemic. Add"
              + " 'initial' or 'imports'.");
    }
  }

  private static Scenario scenario(Node root, Inputs inputs) {
    Place place = Place.of(root.place().source());
    Timeline timeline =
        new Timeline(root.get("start").date(), (int) root.get("days").whole(1, MOST_DAYS));
    Regions regions = RegionsReader.read(root.get("regions"), inputs);
    Disease disease = DiseaseReader.read(root.get("disease"), inputs);
    SeedingReader seeding = new SeedingReader(regions, inputs);
    List<Initial> initial = seeding.initial(root.orEmpty("initial"), disease);
    List<Imports> imports = seeding.imports(root.orEmpty("imports"), timeline);
    List<Reporting> reporting = ReportingReader.read(root.orEmpty("reporting"), disease, inputs);
    if (!root.orEmpty("interventions").items().isEmpty()) {
      throw root.get("interventions")
          .problem(
              "this version cannot simulate interventions",
              "Let a parameter change with time, as in beta: if(t < 30, 0.5, 0.2).");
    }
    Mobility mobility =
        MobilityReader.read(root.orEmpty("mobility"), regions, timeline, disease, inputs);
    Definitions definitions = new DefinitionsReader(regions, timeline, inputs).read(root);
    boolean dailyEuler =
        root.find("integrator")
            .map(node -> node.choice("integrator", "adaptive", "daily-euler").equals("daily-euler"))
            .orElse(false);
    return new Scenario(
        root.find("name").map(Node::text).orElse(stem(Path.of(place.source()))),
        root.find("description").map(Node::text).orElse(""),
        timeline,
        regions,
        mobility,
        disease,
        definitions,
        initial,
        imports,
        reporting,
        new Measures(disease, reporting),
        dailyEuler,
        place);
  }

  /** A file's name without its ending. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** Read as an integer, since a double would lose the low bits of a large seed. */
  private static long seed(Node node) {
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
