package io.itinera.report.check;

import io.itinera.experiment.goal.Formula;
import io.itinera.experiment.goal.Requirement;
import io.itinera.experiment.optimise.Allocation;
import io.itinera.experiment.optimise.Decision;
import io.itinera.experiment.optimise.Optimisation;
import io.itinera.report.page.Wording;
import io.itinera.table.Numbers;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** An optimisation, in words. */
final class OptimisationSummary {
  private OptimisationSummary() {}

  /** Gives {@code line} the label and the content of each line. */
  static void write(Optimisation problem, BiConsumer<String, String> line) {
    Allocation runs = problem.allocation();

    line.accept(
        "Minimise",
        problem.goal().objectives().stream()
            .map(Formula::toString)
            .collect(Collectors.joining(" against ")));
    problem.space().decisions().forEach(decision -> line.accept("Vary", describe(decision)));
    for (Requirement one : problem.goal().requirements()) {
      int allowed = one.allowedFailures(runs.depth());
      line.accept(
          "Require",
          one.text()
              + (problem.chance()
                  ? ", with probability "
                      + Numbers.shortest(one.probability())
                      + ": in "
                      + (runs.depth() - allowed)
                      + " of a policy's "
                      + Wording.count(runs.depth(), "run")
                  : ""));
    }
    line.accept(
        "Budget",
        "up to "
            + Wording.count(runs.search(), "run")
            + " to search, at most "
            + runs.depth()
            + " of a policy; then "
            + Wording.count(runs.freshRuns(), "fresh run")
            + " of the scenario as written and of up to "
            + Wording.count(runs.finalists(), "finalist"));
  }

  private static String describe(Decision decision) {
    if (decision instanceof Decision.Split split) {
      return Numbers.readable(split.total())
          + " split among "
          + String.join(", ", split.inputs())
          + ", in units of "
          + Numbers.readable(split.total() / split.units());
    }
    Decision.Levels one = (Decision.Levels) decision;
    List<String> levels = one.levels();
    return one.name()
        + ": "
        + (one.ordered()
            ? Wording.count(levels.size(), "value")
                + " from "
                + levels.get(0)
                + " to "
                + levels.get(levels.size() - 1)
            : String.join(", ", levels));
  }
}
