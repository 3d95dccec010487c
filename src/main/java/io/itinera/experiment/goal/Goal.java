package io.itinera.experiment.goal;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What is wanted of a policy. A run's score is a row of numbers: the objectives, each requirement's
 * excess, and then the {@link #figures}.
 *
 * @param objectives one or two, whose means are minimised
 * @param costs by name; each may use those before it
 * @param outcomes those of {@link PolicyOutcomes} that are reported
 * @param curves the measures that the report shows day by day
 */
public record Goal(
    List<Formula> objectives,
    List<Requirement> requirements,
    Map<String, Formula> costs,
    List<String> outcomes,
    List<String> curves)
    implements Serializable {
  public boolean isFront() {
    return objectives.size() > 1;
  }

  /** The names of the outcomes and then the costs. */
  public List<String> figures() {
    return Stream.concat(outcomes.stream(), costs.keySet().stream()).toList();
  }

  public int excessColumn(int requirement) {
    return objectives.size() + requirement;
  }

  public int figureColumn(int figure) {
    return objectives.size() + requirements.size() + figure;
  }

  public double[] score(PolicyOutcomes run, Map<String, Double> inputs) {
    Map<String, Double> known = new HashMap<>(inputs);
    outcomes.forEach(name -> known.put(name, run.get(name)));
    costs.forEach((name, cost) -> known.put(name, cost.evaluate(known)));
    return Stream.of(
            objectives.stream().mapToDouble(objective -> objective.evaluate(known)),
            requirements.stream().mapToDouble(requirement -> requirement.excess(known)),
            figures().stream().mapToDouble(name -> requireNonNull(known.get(name))))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  /** For the scenario as written, which has outcomes but no inputs to price. */
  public double[] scoreOutcomes(PolicyOutcomes run) {
    double[] score = new double[figureColumn(figures().size())];
    Arrays.fill(score, Double.NaN);
    for (int k = 0; k < outcomes.size(); k++) {
      score[figureColumn(k)] = run.get(outcomes.get(k));
    }
    return score;
  }
}
