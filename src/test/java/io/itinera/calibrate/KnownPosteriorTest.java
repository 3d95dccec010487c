package io.itinera.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.Thorough;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.prior.PriorFamily;
import io.itinera.stats.ChainDiagnostics;
import io.itinera.stats.WeightedSample;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownPosteriorTest {
  private static final double MEAN = Counts.SHAPE / Counts.RATE;
  private static final double SD = Math.sqrt(Counts.SHAPE) / Counts.RATE;

  @TempDir Path folder;

  /** Sampling error, and a further share of the sd for a method that is an approximation. */
  private static void assertPosterior(
      Posterior posterior, int index, double mean, double sd, double approximation) {
    WeightedSample sample = posterior.marginals().get(index);
    double error = Chance.ERRORS / Math.sqrt(posterior.effectiveSize());
    assertThat(posterior.effectiveSize()).isGreaterThan(250);
    assertThat(sample.mean()).isCloseTo(mean, within((error + approximation) * sd));
    assertThat(sample.sd()).isCloseTo(sd, within((error / Math.sqrt(2) + approximation) * sd));
  }

  @Test
  @Thorough
  void abcSmcHoldsTheExactPosteriorOfAnEpidemic() {
    List<WeightedSample> marginals =
        Counts.fit(Shared.path("reference/exact-posterior/calibration.yaml")).marginals();
    assertThat(marginals.get(0).mean()).isCloseTo(0.458, within(0.3 * 0.105));
    assertThat(marginals.get(1).mean()).isCloseTo(0.2066, within(0.3 * 0.062));
    assertThat(marginals.get(0).sd()).isCloseTo(0.105, withinPercentage(25));
    assertThat(marginals.get(1).sd()).isCloseTo(0.062, withinPercentage(25));
  }

  @ParameterizedTest
  @CsvSource({"abc-smc,0", "abc-smc,2000", "abc-rejection,0"})
  void abcIsExactWhenASufficientCountIsMatchedExactly(String method, int warmStart) {
    // One weekly count of 35, and a prior that is far enough off for the weights to matter.
    Posterior posterior =
        Counts.fit(
            Counts.write(folder),
            "observed.aggregate=week",
            "priors.rate=gamma(12, 1.5)",
            "method=" + method,
            "budget=90000",
            "particles=700",
            "warmStart=" + warmStart);
    assertThat(posterior.history().stopped()).contains("tolerance");
    assertThat(posterior.particles())
        .allSatisfy(particle -> assertThat(particle.values()).containsExactly(35));
    assertPosterior(posterior, 0, 47 / 8.5, Math.sqrt(47) / 8.5, 0);
  }

  @Test
  void regressionMendsALooseTolerance() {
    String[] loose = {"method=abc-rejection", "budget=2000", "particles=1000"};
    assertThat(Counts.fit(Counts.write(folder), loose).marginals().get(0).sd())
        .isGreaterThan(1.8 * SD);
    assertPosterior(
        Counts.fit(Counts.write(folder), loose[0], loose[1], loose[2], "adjust=true"),
        0,
        MEAN,
        SD,
        0.1);
  }

  @Test
  void ensembleKalmanIsCloseOnANearlyGaussianProblem() {
    assertPosterior(
        Counts.fit(Counts.write(folder), "method=ensemble-kalman", "budget=20000"),
        0,
        MEAN,
        SD,
        0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mcmc", "hmc"})
  void chainsAreExact(String method) {
    Posterior posterior = Counts.fit(Counts.write(folder), "method=" + method, "budget=20000");
    assertThat(posterior.chains().get(0).rhat()).isLessThan(1.01);
    assertPosterior(posterior, 0, MEAN, SD, 0);
  }

  /**
   * A Poisson count whose mean has gamma noise is negative binomial, which a grid can integrate.
   */
  @ParameterizedTest
  @ValueSource(strings = {"mcmc", "hmc"})
  void chainsIntegrateOverTheNoise(String method) {
    Posterior posterior =
        Counts.fit(
            Counts.write(folder),
            "method=" + method,
            "budget=80000",
            "regions[0].population=1e9",
            "noise={luck: {shape: 4}}",
            "imports=[{rate: rate * luck}]");
    double[] moments = new double[3];
    for (double rate = 0.01; rate < 40; rate += 0.01) {
      double density =
          Math.pow(rate, 3)
              * Math.exp(-rate / 2)
              * Math.pow(4 / (4 + rate), 40)
              * Math.pow(rate / (4 + rate), 50);
      for (int k = 0; k < 3; k++) {
        moments[k] += density * Math.pow(rate, k);
      }
    }
    double mean = moments[1] / moments[0];
    assertPosterior(posterior, 0, mean, Math.sqrt(moments[2] / moments[0] - mean * mean), 0);
  }

  @net.jqwik.api.Property(seed = "7", tries = 300)
  void gammaAndBetaQuantilesInvertTheirTails(
      @net.jqwik.api.ForAll @net.jqwik.api.constraints.DoubleRange(min = -12, max = 12) double z,
      @net.jqwik.api.ForAll @net.jqwik.api.constraints.DoubleRange(min = 0.2, max = 5000) double a,
      @net.jqwik.api.ForAll @net.jqwik.api.constraints.DoubleRange(min = 10, max = 90000)
          double b) {
    double tail = PriorFamily.level(-Math.abs(z));
    double x = PriorFamily.GAMMA.fromScore(z, new double[] {a, 1});
    assertThat(z < 0 ? Gamma.regularizedGammaP(a, x) : Gamma.regularizedGammaQ(a, x))
        .isCloseTo(tail, withinPercentage(0.001));
    double p = PriorFamily.BETA.fromScore(z, new double[] {a, b});
    assertThat(z < 0 ? Beta.regularizedBeta(p, a, b) : Beta.regularizedBeta(1 - p, b, a))
        .isCloseTo(tail, withinPercentage(0.001));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mcmc", "hmc"})
  void aSharedPriorPoolsRegions(String method) {
    Path file = Counts.write(folder);
    Fixtures.write(
        folder.resolve("o.csv"), "date,region,cases\n2021-01-04,a,40\n2021-01-04,b,NA\n");
    Posterior posterior =
        Counts.fit(
            file,
            "method=" + method,
            "budget=40000",
            "regions=[{id: a, population: 1e7}, {id: b, population: 1e7}]",
            "imports=[{region: a, rate: rate}, {region: b, rate: rate}]",
            "priors={level: 'log-normal(2, 0.5)', rate: {each: 'gamma(5, 5 / level)'}}");
    assertThat(posterior.priors().names()).containsExactly("level", "rate[a]", "rate[b]");
    // Given the level, a's count is negative binomial, and b's rate is the level times a
    // gamma(5, 5), whose log has the mean digamma(5) - log(5) and the variance trigamma(5).
    double[] sums = new double[4];
    for (double level = 0.05; level < 200; level += 0.05) {
      double density =
          new LogNormalDistribution(null, 2, 0.5).density(level)
              * Math.pow(5 / (5 + level), 5)
              * Math.pow(level / (5 + level), 40);
      sums[0] += density;
      sums[1] += density * level;
      sums[2] += density * Math.log(level);
      sums[3] += density * Math.pow(Math.log(level), 2);
    }
    double logLevel = sums[2] / sums[0];
    double logMean = logLevel + Gamma.digamma(5) - Math.log(5);
    assertThat(posterior.effectiveSize()).isGreaterThan(250);
    double[] rates = posterior.marginals().get(2).values();
    assertChainMean(rates, rate -> rate, sums[1] / sums[0]);
    assertChainMean(rates, Math::log, logMean);
    // The rate's own variance rests on a few draws in its long tail, so the log's is tested.
    assertChainMean(
        rates,
        rate -> Math.pow(Math.log(rate) - logMean, 2),
        sums[3] / sums[0] - logLevel * logLevel + Gamma.trigamma(5));
  }

  /** Of a function of four chains' draws, within the error of its own effective sample size. */
  private static void assertChainMean(double[] draws, DoubleUnaryOperator function, double exact) {
    double[] values = Arrays.stream(draws).map(function).toArray();
    double variance = StatUtils.variance(values) / ChainDiagnostics.of(values, 4).effectiveSize();
    assertThat(StatUtils.mean(values))
        .isCloseTo(exact, within(Chance.ERRORS * Math.sqrt(variance)));
  }

  private double best(String... assignments) {
    return Counts.fit(
            Counts.write(folder),
            Stream.concat(
                    Stream.of("method=maximum-likelihood", "regions[0].population=1e9"),
                    Stream.of(assignments))
                .toArray(String[]::new))
        .marginals()
        .get(0)
        .mean();
  }

  @Test
  void maximumLikelihoodFindsTheClosedForms() {
    assertThat(best()).isCloseTo(5, within(0.002));
    assertThat(best("priors.rate=uniform(0.001, 1e6)")).isCloseTo(5, within(0.002));
    assertThat(best("priors.rate=uniform(6, 9)")).isCloseTo(6, within(0.002));
    double[] counts = Arrays.stream(Counts.DAILY).asDoubleStream().toArray();
    assertThat(best("likelihood=relative-squares"))
        .isCloseTo(
            Arrays.stream(counts).map(k -> 1 / k).sum()
                / Arrays.stream(counts).map(k -> 1 / k / k).sum(),
            within(0.002));
    // Running totals have the likelihood of the counts between them.
    assertThat(best("compare=cumulative")).isCloseTo(5, within(0.002));
  }

  @Test
  void aNegativeBinomialDispersionCanBeFitted() {
    Path file = Counts.write(folder);
    int[] counts = {0, 14, 2, 9, 1, 22};
    Fixtures.write(
        folder.resolve("o.csv"),
        "date,cases\n"
            + IntStream.range(0, 6)
                .mapToObj(day -> "2021-01-0" + (4 + day) + "," + counts[day] + "\n")
                .collect(Collectors.joining()));
    List<WeightedSample> fit =
        Counts.fit(
                file,
                "method=maximum-likelihood",
                "budget=6000",
                "regions[0].population=1e9",
                "priors={rate: 'uniform(1, 30)', reporting.cases.dispersion: 'log-uniform(0.01,"
                    + " 10)'}")
            .marginals();
    assertThat(fit.get(0).mean()).isCloseTo(8, within(0.02));
    // At the maximum, the score in the size parameter is 0.
    double size = 1 / fit.get(1).mean();
    assertThat(
            Arrays.stream(counts)
                .mapToDouble(
                    k ->
                        Gamma.digamma(k + size) - Gamma.digamma(size) + Math.log(size / (size + 8)))
                .sum())
        .isCloseTo(0, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "UNIFORM,2,6,4,1.1547",
    "LOG_UNIFORM,1,100,21.4976,24.9696",
    "NORMAL,-1,2,-1,2",
    "HALF_NORMAL,2,,1.59577,1.20562",
    "LOG_NORMAL,0,0.5,1.13315,0.603901",
    "GAMMA,25,100,0.25,0.05",
    "BETA,2,6,0.25,0.144338"
  })
  void priorsHaveTheirMoments(
      PriorFamily family, double first, Double second, double mean, double sd) {
    double[] arguments = second == null ? new double[] {first} : new double[] {first, second};
    WeightedSample grid =
        WeightedSample.even(
            IntStream.range(0, 10_000)
                .mapToDouble(
                    i -> family.fromScore(PriorFamily.score((i + 0.5) / 10_000), arguments))
                .toArray());
    assertThat(grid.mean()).isCloseTo(mean, withinPercentage(0.02));
    assertThat(grid.sd()).isCloseTo(sd, withinPercentage(0.2));
  }
}
