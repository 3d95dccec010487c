package io.itinera.report.optimise;

import io.itinera.config.experiment.OptimisationFile;
import io.itinera.experiment.goal.Goal;
import io.itinera.experiment.optimise.Candidate;
import io.itinera.experiment.optimise.Optimum;
import io.itinera.experiment.optimise.ScoreSheet;
import io.itinera.table.CsvOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The files of an optimisation, other than its page. */
public final class OptimisationTables {
  private final OptimisationFile file;
  private final Goal goal;
  private final Optimum optimum;

  public OptimisationTables(OptimisationFile file, Optimum optimum) {
    this.file = file;
    this.optimum = optimum;
    goal = file.optimisation().goal();
  }

  /** Every policy tried, with the search's own runs. */
  public void writePolicies(Path path) {
    try (CsvOutput csv = new CsvOutput(path, header("round", "feasible"))) {
      for (Candidate policy : optimum.tried()) {
        boolean judged = policy.scores().size() == file.optimisation().allocation().depth();
        row(csv, policy, policy.scores())
            .number(policy.round())
            .text(judged ? Boolean.toString(optimum.feasible().contains(policy)) : "NA")
            .endRow();
      }
    }
  }

  /** Every policy that was run again. */
  public void writeFinalists(Path path) {
    double[] wins = optimum.wins();
    try (CsvOutput csv = new CsvOutput(path, header("wins", "feasible"))) {
      for (int k = 0; k < wins.length; k++) {
        Optimum.Finalist one = optimum.finalists().get(k);
        row(csv, one.policy(), one.scores())
            .number(goal.isFront() ? Double.NaN : wins[k])
            .text(Boolean.toString(optimum.isFeasible()))
            .endRow();
      }
    }
  }

  public void writeBest(Path path) {
    try (CsvOutput csv = new CsvOutput(path, header())) {
      optimum.winners(goal).forEach(one -> row(csv, one.policy(), one.scores()).endRow());
    }
  }

  /** The file's paths are written from the folder where it will end up. */
  public void writeCounterfactuals(Path path, Path folder) {
    Map<String, List<String>> policies = new LinkedHashMap<>();
    optimum
        .winners(goal)
        .forEach(
            one ->
                policies.put(
                    goal.isFront() ? "policy " + one.policy().number() : "best",
                    one.policy().values()));
    try {
      Files.writeString(path, file.writer().yaml(policies, folder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> header(String... last) {
    List<String> header = new ArrayList<>(List.of("policy"));
    header.addAll(file.columns());
    header.add("runs");
    numbered("objective", goal.objectives().size())
        .forEach(name -> header.addAll(List.of(name, name + "Se")));
    header.addAll(numbered("holds", goal.requirements().size()));
    header.addAll(goal.figures());
    header.addAll(List.of(last));
    return header;
  }

  private static List<String> numbered(String name, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(k -> count == 1 ? name : name + k).toList();
  }

  private CsvOutput row(CsvOutput csv, Candidate policy, ScoreSheet scores) {
    csv.number(policy.number());
    policy.values().forEach(csv::text);
    csv.number(scores.size());
    for (int k = 0; k < goal.objectives().size(); k++) {
      csv.number(scores.mean(k))
          .number(file.optimisation().chance() ? scores.estimate(k).standardError() : 0);
    }
    for (int k = 0; k < goal.requirements().size(); k++) {
      csv.number((double) scores.holding(goal.excessColumn(k)) / scores.size());
    }
    IntStream.range(0, goal.figures().size())
        .forEach(k -> csv.number(scores.mean(goal.figureColumn(k))));
    return csv;
  }
}
