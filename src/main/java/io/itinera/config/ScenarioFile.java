package io.itinera.config;

import io.itinera.engine.Engine;
import io.itinera.model.Definitions;
import io.itinera.model.Disease;
import io.itinera.model.Imports;
import io.itinera.model.Initial;
import io.itinera.model.Intervention;
import io.itinera.model.Measures;
import io.itinera.model.Mobility;
import io.itinera.model.Model;
import io.itinera.model.Regions;
import io.itinera.model.Reporting;
import io.itinera.model.Scenario;
import io.itinera.model.Shapes;
import io.itinera.model.Strata;
import io.itinera.model.Timeline;
import io.itinera.problem.Place;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scenario with the settings for running it.
 *
 * @param resolved the file's content after overrides, as strings, lists and maps
 */
public record ScenarioFile(
    Scenario scenario, Shapes shapes, Engine engine, long seed, int replicates, Object resolved) {
  public static final String BASELINE = "baseline";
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
          "ages",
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
    return parse(document(file, inputs), overrides, inputs).checked(inputs);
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
    Map<String, Scenario> arms = new LinkedHashMap<>(Map.of(BASELINE, scenario));
    scenario
        .counterfactuals()
        .keySet()
        .forEach(name -> arms.put(name, scenario.counterfactual(name)));
    arms.values().forEach(arm -> engine.check(arm.model()));
    return arms;
  }

  static Node document(Path file, Inputs inputs) {
    Node root = inputs.document(file);
    if (root.has("priors") && root.has("scenario")) {
      throw Place.of(file)
          .problem("this is a calibration, not a scenario", "Use it with 'itinera calibrate'.");
    }
    return root;
  }

  /** The scenario that another file names under 'scenario', with some changes. */
  static Node namedBy(Node root, Overrides changes, Inputs inputs) {
    return changes.applyTo(document(inputs.path(root.get("scenario")), inputs), KEYS, inputs);
  }

  static ScenarioFile parse(Node written, Overrides overrides, Inputs inputs) {
    Node root = overrides.applyTo(written.allow(KEYS), KEYS, inputs);
    Scenario scenario = scenario(root, inputs);
    Node shapes = root.orEmpty("shapes");
    return new ScenarioFile(
        scenario,
        inputs.cached(
            Shapes.class,
            List.of(shapes.plain(), scenario.regions()),
            () -> ShapesReader.read(shapes, scenario.regions(), inputs)),
        root.find("engine")
            .map(node -> node.choice("engine", Engine.values(), Engine::label))
            .orElse(Engine.FAST),
        root.find("seed").map(ScenarioFile::seed).orElse(1L),
        root.integer("replicates", DEFAULT_REPLICATES, 1, MOST_REPLICATES),
        root.plain());
  }

  /** Refuses what the engine cannot run, and warns of what is suspect. */
  ScenarioFile checked(Inputs inputs) {
    return checked(scenario.model(), inputs);
  }

  ScenarioFile checked(Model model, Inputs inputs) {
    engine.check(model);
    MobilityReview.review(model, scenario.place().withDetail("mobility"), inputs);
    boolean seeded =
        !model.imports().isZero()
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

  private static Scenario scenario(Node root, Inputs inputs) {
    Place place = Place.of(root.place().source());
    Timeline timeline =
        new Timeline(root.get("start").date(), (int) root.get("days").whole(1, MOST_DAYS));
    Regions regions =
        inputs.cached(
            Regions.class,
            List.of(root.get("regions").plain()),
            () -> RegionsReader.read(root.get("regions"), inputs));
    Strata strata =
        inputs.cached(
            Strata.class,
            List.of(root.orEmpty("ages").plain(), regions),
            () -> AgesReader.read(root.orEmpty("ages"), regions, inputs));
    Disease disease = DiseaseReader.read(root.get("disease"), inputs);
    SeedingReader seeding = new SeedingReader(strata, inputs);
    List<Initial> initial = seeding.initial(root.orEmpty("initial"), disease);
    List<Imports> imports = seeding.imports(root.orEmpty("imports"), timeline);
    List<Reporting> reporting = ReportingReader.read(root.orEmpty("reporting"), disease, inputs);
    MobilityReader travel = new MobilityReader(root.orEmpty("mobility"), regions, inputs);
    Mobility mobility = travel.read(timeline, disease);
    InterventionsReader policy = new InterventionsReader(strata, timeline, disease, travel, inputs);
    List<Intervention> interventions = policy.read(root.orEmpty("interventions"), List.of());
    Map<String, List<Intervention>> counterfactuals =
        policy.counterfactuals(root.orEmpty("counterfactuals"), interventions);
    List<String> policyCounts =
        Stream.concat(Stream.of(interventions), counterfactuals.values().stream())
            .flatMap(List::stream)
            .flatMap(one -> one.counts().stream())
            .distinct()
            .toList();
    Definitions definitions = new DefinitionsReader(strata, timeline, inputs).read(root);
    policy.checkChanges(definitions);
    boolean dailyEuler =
        root.find("integrator")
            .map(node -> node.choice("integrator", "adaptive", "daily-euler").equals("daily-euler"))
            .orElse(false);
    return new Scenario(
        root.find("name").map(Node::text).orElse(stem(Path.of(place.source()))),
        root.find("description").map(Node::text).orElse(""),
        timeline,
        strata,
        mobility,
        disease,
        definitions,
        initial,
        imports,
        reporting,
        interventions,
        counterfactuals,
        new Measures(disease, reporting, policyCounts),
        dailyEuler,
        place);
  }

  /** A file's name without its ending. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** Read as an integer, since a double would lose the low bits of a large seed. */
  static long seed(Node node) {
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
