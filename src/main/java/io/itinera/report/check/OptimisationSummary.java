package io.itinera.report.optimise;

import io.itinera.config.experiment.OptimisationFile;
import io.itinera.experiment.goal.Formula;
import io.itinera.experiment.goal.Requirement;
import io.itinera.experiment.optimise.Allocation;
import io.itinera.experiment.optimise.Decision;
import io.itinera.experiment.optimise.Optimisation;
import io.itinera.report.page.Wording;
import io.itinera.table.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** What {@code check} says of an optimisation, above the lines for its scenario. */
public final class OptimisationCheck {
  private OptimisationCheck() {}

  public static String lines(OptimisationFile file) {
    Optimisation problem = file.optimisation();
    Allocation runs = problem.allocation();
    StringBuilder text = new StringBuilder();
    BiConsumer<String, String> line =
        (label, content) -> text.append(String.format(Locale.ROOT, "%-16s%s\n", label, content));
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
    return text.toString();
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
