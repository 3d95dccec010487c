package io.itinera.report.optimise;

import static java.util.Objects.requireNonNull;

import io.itinera.config.experiment.OptimisationFile;
import io.itinera.experiment.goal.Requirement;
import io.itinera.experiment.optimise.Candidate;
import io.itinera.experiment.optimise.Decision;
import io.itinera.experiment.optimise.Optimisation;
import io.itinera.experiment.optimise.Optimum;
import io.itinera.model.Model;
import io.itinera.model.disease.Measures;
import io.itinera.model.intervention.Effect;
import io.itinera.report.page.Wording;
import io.itinera.stats.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The reasons not to take an optimum at its word. */
final class PolicyCautions {
  private static final int WEEK = 7;

  /** An epidemic whose last week has this share of its worst week's infections is not over. */
  private static final double UNFINISHED = 0.05;

  /** The share of such runs that is worth a caution. */
  private static final double SOME_RUNS = 0.1;

  private final OptimisationFile file;
  private final Optimisation problem;
  private final Optimum optimum;
  private final List<Optimum.Finalist> winners;
  private final List<String> found = new ArrayList<>();

  private PolicyCautions(OptimisationFile file, Optimum optimum) {
    this.file = file;
    this.optimum = optimum;
    problem = file.optimisation();
    winners = optimum.winners(problem.goal());
  }

  static List<String> of(OptimisationFile file, Optimum optimum) {
    PolicyCautions cautions = new PolicyCautions(file, optimum);
    if (optimum.isFeasible()) {
      cautions.requirements();
      if (!cautions.flat()) {
        cautions.bounds();
      }
      cautions.postponed();
    } else {
      cautions.found.add(
          "No policy that was tried meets the requirements, so best.csv has no rows. Relax them,"
              + " widen the ranges, or raise the budget.");
    }
    if (!optimum.impossible().isEmpty()) {
      cautions.found.add(
          "The scenario refused "
              + optimum.impossible().size()
              + " of the policies, which were passed over. The first: "
              + optimum.impossible().get(0).replaceAll("\\s+", " "));
    }
    return cautions.found;
  }

  private String under(List<Optimum.Finalist> some) {
    return !problem.goal().isFront()
        ? "the best policy"
        : (some.size() == 1 ? "policy " : "policies ")
            + some.stream()
                .map(one -> Integer.toString(one.policy().number()))
                .collect(Collectors.joining(", "));
  }

  private void requirements() {
    for (int index = 0; problem.chance() && index < problem.goal().requirements().size(); index++) {
      Requirement one = problem.goal().requirements().get(index);
      int column = problem.goal().excessColumn(index);
      List<Optimum.Finalist> failing =
          winners.stream()
              .filter(
                  winner ->
                      (double) winner.scores().holding(column) / winner.scores().size()
                          < one.probability())
              .toList();
      if (!failing.isEmpty()) {
        found.add(
            "Under "
                + under(failing)
                + ", "
                + one.text()
                + " held in fewer of the fresh runs than the "
                + Wording.percent(one.probability())
                + " required. That may be chance; a larger budget would tell.");
      }
    }
  }

  /** Whether no objective told any two policies apart. */
  private boolean flat() {
    List<Candidate> tried = optimum.tried();
    boolean flat =
        tried.size() > 1
            && IntStream.range(0, problem.goal().objectives().size())
                .allMatch(
                    column ->
                        tried.stream()
                                    .map(policy -> policy.scores().column(column)[0])
                                    .distinct()
                                    .count()
                                == 1
                            && tried.stream()
                                .allMatch(
                                    policy ->
                                        policy
                                                .scores()
                                                .minus(winners.get(0).policy().scores(), column)
                                                .mean()
                                            == 0));
    if (flat) {
      found.add(
          "Every policy gave the same result, so the choice among them is arbitrary. Check that the"
              + " inputs bear on the objective.");
    }
    return flat;
  }

  /** A front's ends usually lie on bounds, so one counts only if the whole front does. */
  private void bounds() {
    for (Decision decision : problem.space().decisions()) {
      if (decision instanceof Decision.Levels range
          && range.ordered()
          && range.levels().size() > 2) {
        int input = problem.space().inputs().indexOf(range.name());
        // In a fine range, chance or the search's last step can leave it just short of the end.
        int near = range.levels().size() / 200;
        for (int end : List.of(0, range.levels().size() - 1)) {
          if (winners.stream()
              .allMatch(
                  one ->
                      Math.abs(range.levels().indexOf(one.policy().values().get(input)) - end)
                          <= near)) {
            found.add(
                (problem.goal().isFront() ? "The whole front" : "The best policy")
                    + " lies on a bound: "
                    + file.columns().get(input)
                    + " is at the end of its range, "
                    + range.levels().get(end)
                    + ". A better one may lie beyond.");
          }
        }
      }
    }
  }

  private void postponed() {
    List<Optimum.Finalist> unfinished =
        winners.stream().filter(one -> isUnfinished(one.fresh())).toList();
    String last = Wording.date(problem.baseline().timeline().last());
    if (!unfinished.isEmpty()) {
      found.add(
          "Under "
              + under(unfinished)
              + ", the epidemic is not over on the last day, "
              + last
              + ": infections are still rising, or in some runs still high. Part of the gain may"
              + " merely be pushed past the last day. Run for more days.");
    }
    List<Optimum.Finalist> held =
        winners.stream().filter(one -> !unfinished.contains(one) && isHeldDown(one)).toList();
    if (!held.isEmpty()) {
      found.add(
          "Under "
              + under(held)
              + ", contacts are still cut on the last day, "
              + last
              + ", and people are still being infected. Lifting the cut may bring back what was"
              + " merely pushed past the last day. Run for more days.");
    }
  }

  private static double[] weeks(Optimum.Fresh runs) {
    return weeks(
        runs.daily(run -> run.curves().get(Measures.INFECTIONS)).stream()
            .mapToDouble(Summary::mean)
            .toArray());
  }

  private static double[] weeks(double[] daily) {
    // Counted back from the last day, so that the latest is whole.
    return IntStream.iterate(daily.length, end -> end > 0, end -> end - WEEK)
        .mapToDouble(end -> Arrays.stream(daily, Math.max(0, end - WEEK), end).sum())
        .toArray();
  }

  private boolean isUnfinished(Optimum.Fresh runs) {
    double[] weeks = weeks(runs);
    // Among agents a few stray cases rise and fall by chance.
    boolean rising =
        weeks.length > 1
            && weeks[0] > weeks[1] * 1.01
            && (!problem.engine().hasAgents() || weeks[0] >= 1);
    // A second wave that comes in only some runs hardly shows in their mean.
    long late =
        runs.shown().stream()
            .map(run -> weeks(requireNonNull(run.curves().get(Measures.INFECTIONS))))
            .filter(own -> own[0] > UNFINISHED * StatUtils.max(own))
            .count();
    return rising || late >= Math.max(1, SOME_RUNS * runs.shown().size());
  }

  private boolean isHeldDown(Optimum.Finalist winner) {
    Model model = problem.armAt().apply(winner.policy().values()).scenario().model();
    return weeks(winner.fresh())[0] >= 1
        && model.rules().stream()
            .anyMatch(
                rule ->
                    rule.isOpen(model.days() - 1)
                        && rule.trigger() == null
                        && (rule.effect() instanceof Effect.Contacts contacts
                            && contacts.scale().greatest(model.days() - 1) < 1));
  }
}
