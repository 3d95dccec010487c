package io.itinera.config.experiment;

import io.itinera.config.document.FileKind;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.posterior.PosteriorFolder;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.config.scenario.ScenarioReference;
import io.itinera.experiment.LazyModel;
import io.itinera.experiment.goal.Goal;
import io.itinera.experiment.goal.Requirement;
import io.itinera.experiment.optimise.Allocation;
import io.itinera.experiment.optimise.Optimisation;
import io.itinera.experiment.optimise.PolicyArm;
import io.itinera.experiment.optimise.PolicySpace;
import io.itinera.experiment.optimise.Realisation;
import io.itinera.model.Scenario;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An optimisation, with its scenario as written.
 *
 * @param columns what tables call the inputs
 * @param fitted whether its realisations are a posterior's
 * @param resolved the file's content after overrides, as strings, lists and maps
 */
public record OptimisationFile(
    String name,
    String description,
    Optimisation optimisation,
    ScenarioFile scenario,
    List<String> columns,
    PolicyWriter writer,
    boolean fitted,
    Object resolved) {
  private static final List<String> KEYS =
      List.of("counterfactual", "vary", "minimise", "require", "costs", "budget");
  private static final int USUAL_BUDGET = 2000;
  private static final int LEAST_BUDGET = 12;
  private static final int MOST_BUDGET = 200_000;

  /** With {@code posterior}, a calibration's results, each realisation has its own draw. */
  public static OptimisationFile read(
      Path file, @Nullable Path posterior, Overrides overrides, Inputs inputs) {
    return inputs.problems.gather(() -> parse(file, posterior, overrides, inputs));
  }

  private static OptimisationFile parse(
      Path file, @Nullable Path posterior, Overrides overrides, Inputs inputs) {
    ScenarioReference reference =
        ScenarioReference.read(FileKind.OPTIMISATION, file, KEYS, overrides, inputs);
    Node root = reference.root();
    Path scenarioPath = inputs.path(root.get("scenario"));
    Overrides changes =
        Overrides.of(root.orEmpty("set"))
            .withKeys(root, List.of("seed", "engine"))
            .and(reference.forScenario());
    PosteriorFolder fitted =
        posterior == null
            ? null
            : PosteriorFolder.read(scenarioPath, posterior, changes, overrides.has("seed"), inputs);
    Node written = ScenarioFile.document(scenarioPath, inputs);
    Node unfitted = changes.applyTo(written, ScenarioFile.KEYS, inputs);
    Node document = fitted == null ? unfitted : fitted.document();
    ScenarioFile baseline =
        fitted == null
            ? ScenarioFile.parse(document, Overrides.NONE, inputs).checked(inputs)
            : fitted.scenario();

    DecisionsReader decisions = new DecisionsReader(document, baseline.scenario());
    PolicySpace space = decisions.read(root.get("vary"));
    Set<String> drawn = fitted == null ? Set.of() : fitted.draws().get(0).parameters().keySet();
    refuseFixed(decisions, drawn, document, reference.forScenario());
    Optional<String> counterfactual =
        SweepFile.counterfactual(root, decisions.places, baseline.scenario());
    Function<List<String>, Overrides> policy =
        values -> SweepFile.overrides(decisions.places, values);
    BiFunction<List<String>, Inputs, Scenario> at =
        (values, account) -> {
          Scenario scenario =
              ScenarioFile.parse(document, policy.apply(values), account).scenario();
          return counterfactual.map(scenario::counterfactual).orElse(scenario);
        };

    // Both ends of every range are tried before any time is spent.
    Scenario first = at.apply(space.valuesAt(0), inputs);

    baseline.engine().check(first.model());
    baseline.engine().check(at.apply(space.valuesAt(1), inputs).model());
    boolean chance = baseline.engine().hasChance(first) || (fitted != null && fitted.isUncertain());
    GoalReader goals = new GoalReader(first, space, chance);
    Goal goal = goals.read(root);
    Function<List<String>, PolicyArm> armAt =
        values -> arm(at.apply(values, inputs.fork()), baseline, fitted, goals.columns, values);
    return new OptimisationFile(
        root.text("name", baseline.scenario().name()),
        root.text("description", ""),
        new Optimisation(
            space,
            goal,
            baseline.scenario(),
            armAt,
            baseline.engine(),
            baseline.seed(),
            fitted == null ? Realisation.replicates(baseline.seed()) : fitted.realisations(),
            chance,
            allocation(root, goal, space, chance, inputs)),
        baseline,
        goals.columns,
        new PolicyWriter(
            scenarioPath,
            written,
            unfitted,
            space.inputs().stream().map(decisions::steps).toList(),
            policy,
            counterfactual,
            drawn,
            inputs),
        fitted != null,
        root.plain());
  }

  private static void refuseFixed(
      DecisionsReader decisions, Set<String> drawn, Node document, Overrides commandLine) {
    commandLine.refuseAny(
        decisions.places.keySet(),
        "the search varies this, so the value would have no effect",
        "Remove it from 'vary' first.");
    for (String fitted : drawn) {
      // A parameter that is fitted by region has a column such as beta[north].
      String whole = fitted.replaceFirst("\\[.*", "");
      List<String> steps =
          Overrides.steps(
              document,
              ScenarioFile.KEYS,
              Overrides.takesRegion(ScenarioFile.KEYS, whole) ? whole : fitted,
              document.place());
      decisions.places.forEach(
          (name, node) -> {
            if (decisions.steps(name).equals(steps)) {
              throw node.problem(
                  "'" + name + "' comes from the posterior, so a policy cannot set it",
                  "Change it in an intervention, and vary a number of that.");
            }
          });
    }
  }

  private static PolicyArm arm(
      Scenario scenario,
      ScenarioFile baseline,
      @Nullable PosteriorFolder fitted,
      List<String> columns,
      List<String> values) {
    if (!scenario.measures().names().equals(baseline.scenario().measures().names())) {
      throw scenario
          .place()
          .problem(
              "the measures at "
                  + String.join(", ", values)
                  + " are not those of the scenario as written",
              "Vary only what leaves the states and counts as they are.");
    }
    LazyModel lazy = new LazyModel(scenario);
    baseline.engine().check(lazy.model());
    if (fitted != null) {
      fitted.check(lazy.model());
    }
    Map<String, Double> numbers = new HashMap<>();
    for (int k = 0; k < values.size(); k++) {
      numbers.put(columns.get(k), DecisionsReader.number(values.get(k), scenario.timeline()));
    }
    return new PolicyArm(lazy, numbers);
  }

  private static Allocation allocation(
      Node root, Goal goal, PolicySpace space, boolean chance, Inputs inputs) {
    int budget = root.integer("budget", USUAL_BUDGET, LEAST_BUDGET, MOST_BUDGET);
    OptionalInt replicates =
        root.has("replicates")
            ? OptionalInt.of((int) root.get("replicates").whole(1, MOST_BUDGET))
            : OptionalInt.empty();
    int least = 2 * (goal.objectives().size() + 1) * replicates.orElse(0);
    if (chance && budget < least) {
      throw root.get("replicates")
          .problem(
              "so many fresh runs would take over half of the budget of " + budget,
              "Use fewer replicates, or a budget of at least " + least + ".");
    }
    Allocation allocation = Allocation.of(budget, replicates, goal, space.size(), chance);
    for (Requirement requirement : goal.requirements()) {
      if (chance && allocation.depth() < requirement.leastRuns()) {
        inputs.warn(
            requirement.lesser().place(),
            "the budget gives a policy "
                + allocation.depth()
                + " runs, and it takes "
                + requirement.leastRuns()
                + " to show a probability of "
                + Numbers.shortest(requirement.probability())
                + ", so the policy found may fail more often. Raise the budget to "
                + Allocation.budgetFor(requirement)
                + ".");
      }
    }
    return allocation;
  }
}
