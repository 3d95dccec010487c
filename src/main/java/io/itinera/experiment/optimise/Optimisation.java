package io.itinera.experiment.optimise;

import io.itinera.engine.Engine;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.experiment.LazyModel;
import io.itinera.experiment.goal.Goal;
import io.itinera.model.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A search for the best policy, or for the front between two objectives.
 *
 * @param baseline the scenario as written
 * @param armAt the scenario with the inputs' values. It refuses values that make no sense together
 * @param chance whether one realisation differs from another
 */
public record Optimisation(
    PolicySpace space,
    Goal goal,
    Scenario baseline,
    Function<List<String>, PolicyArm> armAt,
    Engine engine,
    long seed,
    Realisation.Source realisations,
    boolean chance,
    Allocation allocation) {
  /** The number of the first fresh realisation. No search and no plain run gets so far. */
  private static final long FRESH = 1L << 32;

  private static final int MOST_CURVES = 200;

  /** Rivals closer than this, in the unit cube, would be the best policy over again. */
  private static final double DISTINCT = 0.015;

  Trials trials() {
    return new Trials(baseline, engine, goal);
  }

  public Optimum run(Executor executor, Progress progress, RunLog log) {
    Ranking ranking = new Ranking(goal, allocation.depth());
    Search search = new Search(this, ranking, executor, progress, log);
    search.run();
    // The choice is final here. Were the fresh runs to change it, they would flatter it.
    List<Candidate> chosen = choose(search.elites, ranking);
    List<Optimum.Fresh> fresh = runAfresh(chosen, executor, progress);
    return new Optimum(
        search.tried,
        search.tried.stream()
            .filter(
                policy ->
                    policy.scores().size() == allocation.depth()
                        && ranking.meetsRequirements(policy))
            .collect(Collectors.toSet()),
        IntStream.range(0, chosen.size())
            .mapToObj(k -> new Optimum.Finalist(chosen.get(k), fresh.get(k)))
            .toList(),
        fresh.get(chosen.size()),
        search.impossible.stream().map(problem -> String.valueOf(problem.getMessage())).toList());
  }

  private List<Candidate> choose(List<Candidate> elites, Ranking ranking) {
    if (!ranking.meetsRequirements(elites.get(0))) {
      return elites.subList(0, 1);
    }
    if (goal.isFront()) {
      return ranking.front(elites).stream()
          .limit(allocation.finalists())
          .sorted(Comparator.comparingDouble(policy -> policy.scores().mean(0)))
          .toList();
    }
    List<Candidate> chosen = new ArrayList<>();
    for (Candidate policy : elites) {
      if (chosen.size() < allocation.finalists()
          && ranking.meetsRequirements(policy)
          && chosen.stream().allMatch(other -> other.distance(policy) >= DISTINCT)) {
        chosen.add(policy);
      }
    }
    return chosen;
  }

  /** One for each policy, and then one for the scenario as written. */
  private List<Optimum.Fresh> runAfresh(
      List<Candidate> chosen, Executor executor, Progress progress) {
    List<PolicyArm> arms =
        Stream.concat(
                chosen.stream().map(Candidate::values).map(armAt),
                Stream.of(new PolicyArm(new LazyModel(baseline), null)))
            .toList();
    List<Optimum.Fresh> fresh =
        arms.stream().map(arm -> new Optimum.Fresh(new ScoreSheet(), new ArrayList<>())).toList();
    AtomicInteger done = new AtomicInteger();
    progress.begin("Fresh runs", (long) arms.size() * allocation.freshRuns());
    trials()
        .run(
            arms,
            realisations.draw(FRESH, allocation.freshRuns()),
            (policy, realisation) -> true,
            MOST_CURVES,
            executor,
            (policy, realisation, outturn) -> {
              fresh.get(policy).scores().add(outturn.score());
              if (realisation < MOST_CURVES) {
                fresh.get(policy).shown().add(outturn);
              }
              progress.reach(done.incrementAndGet());
            });
    return fresh;
  }
}
