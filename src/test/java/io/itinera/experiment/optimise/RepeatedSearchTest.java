package io.itinera.experiment.optimise;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.config.experiment.OptimisationFile;
import io.itinera.execute.Progress;
import io.itinera.execute.ThreadExecutor;
import io.itinera.experiment.goal.Formula;
import io.itinera.experiment.goal.Requirement;
import io.itinera.problem.Place;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Many searches of a problem with exact answers: 60 people recover at a rate that the policy buys,
 * so the number still ill after three days is binomial.
 */
class RepeatedSearchTest {
  private static final int ILL = 60;

  @TempDir Path folder;

  private List<Optimum> searches(int count, String yaml) {
    Fixtures.write(
        folder.resolve("s.yaml"),
        Fixtures.HEAD
            + """
            days: 3
            regions: [{id: a, population: 60}]
            disease: sir
            parameters: {beta: 0, gamma: 0.3}
            initial: [{region: a, state: I, count: 60}]
            """);
    Path file =
        Fixtures.write(
            folder.resolve("o.yaml"),
            "format: 1\nscenario: s.yaml\nvary: {gamma: {from: 0.1, to: 0.9}}\n" + yaml);
    return Fixtures.CORES.map(
        count,
        seed ->
            OptimisationFile.read(file, null, Fixtures.overrides("seed=" + seed), Fixtures.inputs())
                .optimisation()
                .run(new ThreadExecutor(1), Progress.SILENT, RunLog.NONE));
  }

  private static double stillIll(Optimum optimum) {
    return Math.exp(-3 * Double.parseDouble(optimum.finalists().get(0).policy().values().get(0)));
  }

  /** Every policy's true mean is 0 here, so whatever the search prefers is luck. */
  @Test
  void theSearchFlattersItsWinnerAndTheFreshRunsDoNot() {
    List<Optimum> found = searches(40, "minimise: I - 60 * exp(-3 * gamma)\nbudget: 80");
    double[] searched =
        found.stream()
            .mapToDouble(one -> one.finalists().get(0).policy().scores().mean(0))
            .toArray();
    assertThat(StatUtils.mean(searched))
        .isLessThan(-Chance.ERRORS * Math.sqrt(StatUtils.variance(searched) / searched.length));
    Chance.assertMean(
        "the reported objective",
        found.stream().mapToDouble(one -> one.finalists().get(0).scores().mean(0)).toArray(),
        0);
  }

  @Test
  @Thorough
  void theCheapestPolicyMeetsItsRequirementAsOftenAsStated() {
    List<Optimum> found =
        searches(30, "minimise: gamma\nrequire: {that: I <= 15, probability: 0.8}\nbudget: 500");
    double[] exact =
        found.stream()
            .mapToDouble(
                one -> new BinomialDistribution(null, ILL, stillIll(one)).cumulativeProbability(15))
            .toArray();
    // Safe, and not by simply buying the most.
    assertThat(StatUtils.mean(exact)).isBetween(0.8, 0.97);
    // One in five may fall short; 30 searches have more than 13 such once in 1,000 times.
    assertThat(Arrays.stream(exact).filter(chance -> chance < 0.8).count()).isLessThanOrEqualTo(13);
    double[] errors = new double[exact.length];
    Arrays.setAll(
        errors,
        k -> {
          ScoreSheet fresh = found.get(k).finalists().get(0).scores();
          return (double) fresh.holding(1) / fresh.size() - exact[k];
        });
    Chance.assertMean("the reported chance", errors, 0);
  }

  /** From tables of the binomial distribution. */
  @ParameterizedTest
  @CsvSource({
    "0.95, 32, 0",
    "0.95, 58, 0",
    "0.95, 59, 1",
    "0.9, 41, 1",
    "0.9, 42, 2",
    "0.5, 10, 3"
  })
  void aRequirementAllowsTheFailuresThatItsConfidenceDoes(
      double probability, int runs, int failures) {
    Formula one = new Formula("1", Place.of("test"));
    assertThat(new Requirement("", one, one, false, probability).allowedFailures(runs))
        .isEqualTo(failures);
  }
}
