package io.itinera.bench;

import io.itinera.Itinera;
import io.itinera.ResultTable;
import io.itinera.Simulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sets repeated searches of scenarios/doses-split.yaml against an exhaustive grid. The grid, and
 * the truth of each answer, come from stepping plain runs with seeds that no search has.
 */
final class DoseSplit {
  private static final List<String> INPUTS = List.of("forYoung", "forAdults", "forOld");
  private static final int GRID_RUNS = 70;
  private static final int TRUTH_RUNS = 600;

  private record Split(double[] doses, double deaths, double holds) {}

  private static Split measure(Path scenario, double[] doses, long seed, int runs) {
    Itinera file = Itinera.load(scenario).set("seed", seed);
    Itinera policy =
        file.set(INPUTS.get(0), doses[0]).set(INPUTS.get(1), doses[1]).set(INPUTS.get(2), doses[2]);
    List<double[]> results =
        IntStream.rangeClosed(1, runs)
            .parallel()
            .mapToObj(policy::start)
            .map(DoseSplit::finish)
            .toList();
    return new Split(
        doses,
        results.stream().mapToDouble(run -> run[0]).sum() / runs,
        (double) results.stream().filter(run -> run[1] <= 1100).count() / runs);
  }

  /** Deaths, and the peak of I. */
  private static double[] finish(Simulation run) {
    double[] result = new double[2];
    for (int day = 0; run.nextDay(); day++) {
      result[0] += run.value(day, "town", "deaths");
      result[1] = Math.max(result[1], run.value(day, "town", "I"));
    }
    return result;
  }

  private static Split bestOfGrid(Path scenario) {
    List<Split> grid = new ArrayList<>();
    for (int young = 0; young <= 200; young += 10) {
      for (int old = 0; young + old <= 200; old += 10) {
        grid.add(measure(scenario, new double[] {young, 200 - young - old, old}, 1001, GRID_RUNS));
      }
    }
    System.out.printf("grid: %d splits, %d runs%n", grid.size(), grid.size() * GRID_RUNS);
    // The likeliest are run at length, so that the grid's own noise does not set an easy mark.
    return grid.stream()
        .filter(split -> split.holds() >= 0.75)
        .sorted(Comparator.comparingDouble(Split::deaths))
        .limit(4)
        .map(split -> measure(scenario, split.doses(), 1002, TRUTH_RUNS))
        .filter(split -> split.holds() >= 0.9)
        .min(Comparator.comparingDouble(Split::deaths))
        .orElseThrow();
  }

  private static void print(String what, double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    System.out.printf(
        "%s: mean %.3f, standard error %.3f, from %.3f to %.3f%n",
        what,
        mean,
        Math.sqrt(squares / (values.length - 1) / values.length),
        Arrays.stream(values).min().orElseThrow(),
        Arrays.stream(values).max().orElseThrow());
  }

  /** The arguments are the scenarios' folder, a scratch folder, and the number of searches. */
  public static void main(String[] arguments) {
    Path scenario = Path.of(arguments[0], "doses.yaml");
    Split best = bestOfGrid(scenario);
    System.out.printf(
        "its best: %s, %.2f deaths, holds %.3f%n",
        Arrays.toString(best.doses()), best.deaths(), best.holds());
    int searches = Integer.parseInt(arguments[2]);
    double[][] figures = new double[4][searches];
    for (int k = 0; k < searches; k++) {
      ResultTable found =
          Itinera.load(scenario.resolveSibling("doses-split.yaml"))
              .set("seed", 201 + k)
              .force()
              .optimise(Path.of(arguments[1]))
              .table("best.csv");
      double[] doses = INPUTS.stream().mapToDouble(found::number).toArray();
      // The gap to the grid is paired. The bias needs a truth whose error is its own.
      Split paired = measure(scenario, doses, 1002, TRUTH_RUNS / 2);
      Split apart = measure(scenario, doses, 2001 + k, TRUTH_RUNS / 2);
      if (k == 0) {
        best = measure(scenario, best.doses(), 1002, TRUTH_RUNS / 2);
      }
      figures[0][k] = 100 * (paired.deaths() / best.deaths() - 1);
      figures[1][k] = found.number("deaths") - apart.deaths();
      figures[2][k] = (paired.holds() + apart.holds()) / 2;
      figures[3][k] = found.number("holds") - apart.holds();
      System.out.printf(
          "%s: %+.2f%% on the grid, reported %+.2f deaths off, holds %.3f, reported %+.3f off%n",
          Arrays.toString(doses), figures[0][k], figures[1][k], figures[2][k], figures[3][k]);
    }
    print("deaths above the grid's best, %", figures[0]);
    print("reported less true deaths", figures[1]);
    print("true chance that the requirement holds", figures[2]);
    print("reported less true chance", figures[3]);
  }
}
