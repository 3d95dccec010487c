package io.itinera.report.optimise;

import io.itinera.config.experiment.OptimisationFile;
import io.itinera.experiment.Outcomes;
import io.itinera.experiment.goal.Goal;
import io.itinera.experiment.optimise.Candidate;
import io.itinera.experiment.optimise.Optimisation;
import io.itinera.experiment.optimise.Optimum;
import io.itinera.experiment.optimise.ScoreSheet;
import io.itinera.model.disease.Measures;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Page;
import io.itinera.report.page.Wording;
import io.itinera.stats.SampleMean;
import io.itinera.store.Version;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;

/** What an optimisation shows: a page, and a summary. */
public final class OptimisationReport {
  /** Without chance, policies within this share of the best are called as good. */
  private static final double NEGLIGIBLE = 0.001;

  private final OptimisationFile file;
  private final Optimisation problem;
  private final Goal goal;
  private final Optimum optimum;
  private final Optimum.Finalist first;
  private final List<String> cautions;

  public OptimisationReport(OptimisationFile file, Optimum optimum) {
    this.file = file;
    this.optimum = optimum;
    problem = file.optimisation();
    goal = problem.goal();
    first = optimum.finalists().get(0);
    cautions = PolicyCautions.of(file, optimum);
  }

  public List<String> cautions() {
    return cautions;
  }

  public String summary() {
    return Wording.summary(file.name(), method(), finding(), finalists(), cautions);
  }

  private boolean hasRivals() {
    return !goal.isFront() && optimum.finalists().size() > 1;
  }

  private String method() {
    return "Tried "
        + Numbers.readable(optimum.tried().size())
        + (optimum.tried().size() == 1 ? " policy" : " policies")
        + " in "
        + Wording.count(optimum.searchRuns(), "run")
        + " on the "
        + problem.engine().label()
        + " engine, seed "
        + problem.seed()
        + (file.fitted() ? ", across the posterior." : ".")
        + (problem.chance()
            ? " The figures are means of "
                + Wording.count(first.scores().size(), "fresh run")
                + " that played no part in the search, with 95% intervals."
            : "");
  }

  private String finding() {
    if (!optimum.isFeasible()) {
      return "No policy that was tried meets the requirements. The nearest has "
          + settings(first.policy())
          + "."
          + requirements();
    }
    if (goal.isFront()) {
      Optimum.Finalist last = optimum.finalists().get(optimum.finalists().size() - 1);
      return last.equals(first)
          ? "There is no trade-off: one policy is best on both objectives, with "
              + settings(first.policy())
              + "."
          : "Along the front, "
              + goal.objectives().get(0)
              + " falls from "
              + Numbers.readable(last.scores().mean(0))
              + " to "
              + Numbers.readable(first.scores().mean(0))
              + " as "
              + goal.objectives().get(1)
              + " rises from "
              + Wording.range(last.scores().mean(1), first.scores().mean(1))
              + ".";
    }
    int figure = goal.outcomes().indexOf(goal.objectives().get(0).toString());
    return "The best policy has "
        + settings(first.policy())
        + ". Under it, '"
        + goal.objectives().get(0)
        + "' is "
        + estimate(first.scores(), 0)
        + (figure < 0
            ? ""
            : ", against "
                + Numbers.readable(optimum.baseline().scores().mean(goal.figureColumn(figure)))
                + " as written")
        + "."
        + requirements()
        + (hasRivals() && problem.chance()
            ? " It is the best of the "
                + optimum.finalists().size()
                + " finalists in "
                + Wording.percent(optimum.wins()[0])
                + " of "
                + (file.fitted() ? "posterior draws." : "runs.")
            : "");
  }

  private String settings(Candidate policy) {
    return IntStream.range(0, file.columns().size())
        .mapToObj(input -> file.columns().get(input) + " = " + brief(policy.values().get(input)))
        .collect(Collectors.joining(", "));
  }

  private static String brief(String value) {
    return value.matches("-?\\d*\\.\\d{5,}") ? Numbers.significant(Numbers.parse(value), 5) : value;
  }

  private String requirements() {
    return IntStream.range(0, goal.requirements().size())
        .mapToObj(
            k ->
                " "
                    + goal.requirements().get(k).text()
                    + (problem.chance()
                        ? " holds in " + holding(first.scores(), k) + " of runs."
                        : first.scores().holding(goal.excessColumn(k)) > 0 ? " holds." : " fails."))
        .collect(Collectors.joining());
  }

  /** With Clopper and Pearson's interval. */
  private String holding(ScoreSheet scores, int requirement) {
    int held = scores.holding(goal.excessColumn(requirement));
    int failed = scores.size() - held;
    if (!problem.chance()) {
      return failed == 0 ? "yes" : "no";
    }
    double low =
        held == 0
            ? 0
            : new BetaDistribution(null, held, failed + 1).inverseCumulativeProbability(0.025);
    double high =
        failed == 0
            ? 1
            : new BetaDistribution(null, held + 1, failed).inverseCumulativeProbability(0.975);
    return Wording.percent((double) held / scores.size())
        + " ("
        + Wording.percent(low)
        + " to "
        + Wording.percent(high)
        + ")";
  }

  private static String estimate(ScoreSheet scores, int column) {
    return Double.isNaN(scores.mean(column)) ? "" : estimate(scores.estimate(column));
  }

  private static String estimate(SampleMean gap) {
    return Numbers.readable(gap.mean())
        + (gap.margin() > 1e-9 * Math.abs(gap.mean())
            ? " (" + Wording.range(gap.mean() - gap.margin(), gap.mean() + gap.margin()) + ")"
            : "");
  }

  private boolean isTied(ScoreSheet own, ScoreSheet best) {
    SampleMean gap = own.minus(best, 0);
    return problem.chance()
        ? !(Math.abs(gap.mean()) > gap.margin())
        : Math.abs(gap.mean()) <= NEGLIGIBLE * Math.abs(best.mean(0));
  }

  private List<List<String>> finalists() {
    List<String> header = new ArrayList<>(List.of("policy"));
    header.addAll(file.columns());
    goal.objectives().forEach(objective -> header.add(objective.toString()));
    goal.requirements().forEach(requirement -> header.add(requirement.text()));
    if (hasRivals()) {
      header.addAll(
          problem.chance()
              ? List.of("less the best", "wins", "verdict")
              : List.of("less the best", "verdict"));
    }
    List<List<String>> rows = new ArrayList<>(List.of(header));
    double[] wins = optimum.wins();
    for (int index = 0; index < wins.length; index++) {
      Optimum.Finalist one = optimum.finalists().get(index);
      List<String> row = new ArrayList<>(List.of(Integer.toString(one.policy().number())));
      one.policy().values().forEach(value -> row.add(brief(value)));
      IntStream.range(0, goal.objectives().size()).forEach(k -> row.add(estimate(one.scores(), k)));
      IntStream.range(0, goal.requirements().size())
          .forEach(k -> row.add(holding(one.scores(), k)));
      if (hasRivals()) {
        SampleMean gap = one.scores().minus(first.scores(), 0);
        row.add(index == 0 ? "" : estimate(gap));
        if (problem.chance()) {
          row.add(Wording.percent(wins[index]));
        }
        row.add(
            index == 0
                ? "chosen"
                : isTied(one.scores(), first.scores())
                    ? "cannot be told apart"
                    : gap.mean() > 0 ? "worse" : "better afresh");
      }
      rows.add(row);
    }
    return rows;
  }

  /** How far the inputs range among the policies that the search could not tell from the best. */
  private String ties() {
    List<Candidate> tied =
        optimum.tried().stream()
            .filter(
                policy ->
                    optimum.feasible().contains(policy)
                        && isTied(policy.scores(), first.policy().scores()))
            .toList();
    String test =
        problem.chance()
            ? "could not be told from the best in the search's paired runs"
            : "came within " + Wording.percent(NEGLIGIBLE) + " of the best";
    return tied.size() < 2
        ? "No other policy that was run in full "
            + (problem.chance() ? "was close enough to be confused with the best." : test + ".")
        : "Of the other policies that were run in full, "
            + (tied.size() - 1)
            + " "
            + test
            + ". With it, they have "
            + IntStream.range(0, file.columns().size())
                .mapToObj(input -> file.columns().get(input) + " " + spread(tied, input))
                .collect(Collectors.joining("; "))
            + ".";
  }

  private static String spread(List<Candidate> policies, int input) {
    List<String> values =
        policies.stream()
            .map(policy -> policy.values().get(input))
            .distinct()
            .sorted(
                Comparator.comparingDouble(Numbers::parse).thenComparing(Comparator.naturalOrder()))
            .map(OptimisationReport::brief)
            .toList();
    boolean ordered = values.stream().allMatch(value -> value.matches("[-\\d.E+]+"));
    return ordered && values.size() > 2
        ? "from " + values.get(0) + " to " + values.get(values.size() - 1)
        : "at " + String.join(" or ", values);
  }

  /** The headline counts, the costs, and whatever else the goal uses. */
  private List<List<String>> outcomes() {
    Measures measures = problem.baseline().measures();
    Set<String> usual = new HashSet<>(Outcomes.in(0, measures).keySet());
    Arrays.stream(measures.headline()).mapToObj(measures.names()::get).forEach(usual::remove);
    goal.curves().forEach(measure -> usual.remove(Outcomes.PEAK + measure));
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("outcome", "this policy", "as written", "difference")));
    for (int k = 0; k < goal.figures().size(); k++) {
      int column = goal.figureColumn(k);
      if (!usual.contains(goal.figures().get(k))) {
        rows.add(
            List.of(
                goal.figures().get(k),
                estimate(first.scores(), column),
                estimate(optimum.baseline().scores(), column),
                k < goal.outcomes().size()
                    ? estimate(first.scores().minus(optimum.baseline().scores(), column))
                    : ""));
      }
    }
    return rows;
  }

  public void write(Path path, List<String> warnings) {
    PolicyCharts charts = new PolicyCharts(file, optimum);
    Page page =
        new Page("optimisation", file.name(), finding())
            .paragraph(file.description())
            .note(method())
            .warnings(Stream.concat(cautions.stream(), warnings.stream()).toList());
    boolean front = goal.isFront() && optimum.isFeasible();
    if (front) {
      page.heading("The trade-off")
          .charts(Page.Size.HALF, charts.front())
          .note(
              "No policy that the search ran in full beat one on the front in both objectives."
                  + (problem.chance()
                      ? " Chance in the new runs can put neighbours out of order."
                      : ""))
          .table(finalists(), 1);
    }
    Map<String, List<Chart>> timelines = new LinkedHashMap<>();
    for (Optimum.Finalist one : front ? optimum.finalists() : List.of(first)) {
      timelines.put(
          front ? "Policy " + one.policy().number() + ": " + settings(one.policy()) : "",
          charts.timeline(one));
    }
    page.heading(
            front
                ? "Each policy and its epidemic"
                : optimum.isFeasible()
                    ? "The best policy and its epidemic"
                    : "The nearest policy and its epidemic")
        .charts(Page.Size.HALF, timelines);
    if (problem.chance()) {
      page.note(
          "The epidemic's lines are medians, and its bands hold 95% of the fresh runs. An"
              + " intervention's lane is its mean.");
    }
    if (!front) {
      page.table(outcomes(), 1);
    }
    if (!front && optimum.isFeasible()) {
      page.heading("How sure is the choice?").table(finalists(), 1);
      if (hasRivals() && problem.chance()) {
        page.note(
            "All finalists met the same fresh "
                + (file.fitted() ? "posterior draws" : "random numbers")
                + ". One wins a run if its objective is the least there. The search's choice stands"
                + " whatever these runs say, since choosing by them would flatter it.");
      }
      page.paragraph(ties());
    }
    page.heading("The search")
        .charts(file.columns().size() > 2 ? Page.Size.SMALL : Page.Size.HALF, charts.inputs())
        .note("Each point is a policy's mean over the runs that it had. The other inputs vary too.")
        .note(
            "Itinera "
                + Version.number()
                + ". Every policy is in policies.csv."
                + (optimum.isFeasible()
                    ? " The result is in best.csv, and 'itinera compare' runs it from best.yaml."
                    : "")
                + " A policy is best in the model, and in the world only as far as the model is"
                + " right.")
        .write(path);
  }
}
