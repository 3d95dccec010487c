package io.itinera.experiment.optimise;

import io.itinera.BadInputException;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.stats.SampleMean;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Iterated racing. Each round proposes policies near the best so far, and races them by successive
 * halving: all have a few runs, and the best third go on to three times as many.
 */
final class Search {
  private static final int CULL = 3;
  private static final double FIRST_ROUND = 0.25;
  private static final double LATER_ROUND = 0.05;

  /** The share of the budget that is kept for policies that were dropped too soon. */
  private static final double SECOND_CHANCE = 0.08;

  private static final int MOST_IN_A_ROUND = 500;
  private static final int MOST_ELITES = 60;
  private static final int PARENTS = 4;

  /** Proposals in a row that were tried before, after which no new policy is taken to be left. */
  private static final int MOST_REPEATS = 200;

  private final Optimisation problem;
  private final Executor executor;
  private final Progress progress;
  private final RunLog log;
  private final int budget;
  private final int depth;
  private final List<Integer> rungs = new ArrayList<>();
  private final List<Realisation> realisations;
  private final Ranking ranking;
  private final Proposals proposals;
  private final Set<List<String>> seen = new HashSet<>();

  /** Those of the round under way. A scenario can be large, so they are not kept. */
  private final Map<Candidate, PolicyArm> arms = new HashMap<>();

  final List<Candidate> tried = new ArrayList<>();

  /** Why the scenario refused each policy that it did. */
  final List<BadInputException> impossible = new ArrayList<>();

  /** The best of those at full depth, best first. */
  List<Candidate> elites = List.of();

  private int spent;
  private int round;

  Search(Optimisation problem, Ranking ranking, Executor executor, Progress progress, RunLog log) {
    this.problem = problem;
    this.ranking = ranking;
    this.executor = executor;
    this.progress = progress;
    this.log = log;
    budget = problem.allocation().search();
    depth = problem.allocation().depth();
    // A policy is not judged on one run if it can have two.
    for (int runs = depth; runs >= 2; runs = Math.round((float) runs / CULL)) {
      rungs.add(0, runs);
    }
    if (rungs.size() < 2) {
      rungs.add(0, 1);
    }
    realisations = problem.realisations().draw(0, depth);
    proposals = new Proposals(problem.space(), problem.seed());
  }

  void run() {
    progress.begin("Searching", budget);
    int first = affordable(FIRST_ROUND * budget);
    race(propose(first, repeats -> proposals.anywhere()));
    if (elites.isEmpty()) {
      throw impossible.get(0);
    }
    int start = spent;
    double end = depth == 1 ? budget : (1 - SECOND_CHANCE) * budget;
    // From the first round's spacing, down to what chance would hide anyway.
    double widest = Math.min(0.3, StrictMath.pow(first, -1.0 / problem.space().dimensions()));
    double narrowest = problem.goal().isFront() ? 0.05 : depth > 1 ? 0.02 : 0.002;
    while (spent + depth <= end) {
      double width = widest * StrictMath.pow(narrowest / widest, (spent - start) / (end - start));
      List<Candidate> parents = parents();
      List<Candidate> batch =
          propose(
              affordable(LATER_ROUND * budget),
              repeats ->
                  repeats < MOST_REPEATS / 4
                      ? proposals.near(parents, width * (1 + repeats / 4.0))
                      : proposals.anywhere());
      if (batch.isEmpty()) {
        break;
      }
      race(batch);
    }
    giveSecondChances();
  }

  /** How many policies some runs can race, within what is left. */
  private int affordable(double runs) {
    double each = 0;
    for (int rung = 0; rung < rungs.size(); rung++) {
      each += (rungs.get(rung) - (rung == 0 ? 0 : rungs.get(rung - 1))) / Math.pow(CULL, rung);
    }
    int wanted = (int) Math.min(MOST_IN_A_ROUND, Math.max(CULL, runs / each));
    return Math.min(wanted, 1 + (budget - spent - depth) / rungs.get(0));
  }

  private List<Candidate> parents() {
    int front = problem.goal().isFront() ? ranking.front(elites).size() : 0;
    return elites.subList(0, Math.min(elites.size(), Math.max(front, PARENTS)));
  }

  /** Up to so many new policies, from points that are given the number of repeats so far. */
  private List<Candidate> propose(int count, IntFunction<double[]> points) {
    round++;
    arms.clear();
    List<Candidate> batch = new ArrayList<>();
    for (int repeats = 0; batch.size() < count && repeats < MOST_REPEATS; repeats++) {
      double[] point = points.apply(repeats);
      Candidate policy =
          new Candidate(tried.size() + 1, round, point, problem.space().values(point));
      if (seen.add(policy.values()) && isPossible(policy)) {
        tried.add(policy);
        batch.add(policy);
        repeats = -1;
      }
    }
    return batch;
  }

  /** Each input may be in its range and the whole still make no sense, as an end before a start. */
  private boolean isPossible(Candidate policy) {
    try {
      arm(policy);
      return true;
    } catch (BadInputException e) {
      impossible.add(e);
      return false;
    }
  }

  private PolicyArm arm(Candidate policy) {
    return arms.computeIfAbsent(policy, unused -> problem.armAt().apply(policy.values()));
  }

  private void race(List<Candidate> batch) {
    List<Candidate> alive = batch;
    for (int runs : rungs) {
      extend(alive, runs);
      if (runs < depth) {
        alive = survivors(alive, rungs.get(rungs.indexOf(runs) + 1));
      }
    }
    admit(alive);
  }

  /** The best third, less any that are clearly beaten or that the budget cannot take further. */
  private List<Candidate> survivors(List<Candidate> alive, int next) {
    Set<Candidate> open =
        alive.stream().filter(policy -> !isBeaten(policy)).collect(Collectors.toSet());
    // The elites are ranked too, so that a front's gaps count for more than its crowded parts.
    List<Candidate> sorted =
        ranking.sort(Stream.concat(elites.stream(), alive.stream()).toList(), elites);
    int step = next - rungs.get(rungs.indexOf(next) - 1);
    return sorted.stream()
        .filter(open::contains)
        .limit(Math.min((alive.size() + CULL - 1) / CULL, (budget - spent - (depth - next)) / step))
        .toList();
  }

  private boolean isBeaten(Candidate policy) {
    if (problem.goal().isFront() || elites.isEmpty() || !ranking.meetsRequirements(elites.get(0))) {
      return false;
    }
    SampleMean gap = policy.scores().minus(elites.get(0).scores(), 0);
    return gap.mean() > gap.margin();
  }

  /** Takes the likeliest of the dropped policies to full depth, with what is left. */
  private void giveSecondChances() {
    arms.clear();
    List<Candidate> chosen = new ArrayList<>();
    int left = budget - spent;
    for (Candidate policy :
        ranking.sort(tried.stream().filter(one -> one.scores().size() < depth).toList(), elites)) {
      left -= depth - policy.scores().size();
      if (left < 0 || chosen.size() == 2 * problem.allocation().finalists()) {
        break;
      }
      chosen.add(policy);
    }
    extend(chosen, depth);
    admit(chosen);
  }

  private void admit(List<Candidate> finished) {
    elites =
        ranking.sort(Stream.concat(elites.stream(), finished.stream()).toList(), List.of()).stream()
            .limit(MOST_ELITES)
            .toList();
  }

  /** Brings some policies up to so many runs. */
  private void extend(List<Candidate> policies, int runs) {
    for (Candidate policy : policies) {
      while (policy.scores().size() < runs) {
        double[] logged = log.find(policy.values(), policy.scores().size());
        if (logged == null) {
          break;
        }
        record(policy, logged);
      }
    }
    problem
        .trials()
        .run(
            policies.stream().map(this::arm).toList(),
            List.copyOf(realisations.subList(0, runs)),
            (policy, realisation) -> realisation >= policies.get(policy).scores().size(),
            0,
            executor,
            (policy, realisation, outturn) -> {
              log.add(policies.get(policy).values(), realisation, outturn.score());
              record(policies.get(policy), outturn.score());
            });
  }

  private void record(Candidate policy, double[] score) {
    policy.scores().add(score);
    progress.reach(++spent);
  }
}
