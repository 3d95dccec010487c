package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.WeekFields;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * One made-up epidemic, solved here without the engines, gives back its parameters in every form
 * that it may be published in.
 */
class PublishedFormsTest {
  private static final LocalDate START = LocalDate.of(2020, 11, 1);
  private static final int DAYS = 182;
  private static final double PEOPLE = 50_000;
  private static final double BETA = 0.34;
  private static final double REPORTED = 0.3;
  private static final int[] COUNTS = counts();

  @TempDir Path folder;

  /** Each day's expected reports, by the midpoint rule in steps of a hundredth of a day. */
  private static double[] expected(double beta, double reported) {
    double[] means = new double[DAYS];
    double s = PEOPLE - 20;
    double i = 20;
    for (int step = 0; step < 100 * DAYS; step++) {
      double half = 0.005 * beta * s * i / PEOPLE;
      double midway = i + half - 0.005 * 0.25 * i;
      double infections = 0.01 * beta * (s - half) * midway / PEOPLE;
      s -= infections;
      i += infections - 0.01 * 0.25 * midway;
      means[step / 100] += reported * infections;
    }
    return means;
  }

  private static int[] counts() {
    KeyedRandom draws = new KeyedRandom().seek(18, Purpose.REPORTING, 0);
    return Arrays.stream(expected(BETA, REPORTED))
        .mapToInt(mean -> PoissonSampler.of(draws, mean).sample())
        .toArray();
  }

  private static LocalDate date(int day) {
    return START.plusDays(day);
  }

  private static int sum(int from, int end) {
    return Arrays.stream(COUNTS, from, end).sum();
  }

  /**
   * @param cuts the first day of each span, and the day after the last
   */
  private record Form(
      String options, int[] cuts, String header, BiFunction<Integer, Integer, String> rows) {
    @Override
    public String toString() {
      return header.lines().findFirst().orElseThrow() + " " + options;
    }
  }

  private static int[] cuts(IntPredicate begins) {
    return IntStream.rangeClosed(0, DAYS).filter(begins).toArray();
  }

  static Stream<Form> forms() {
    int[] days = cuts(day -> true);
    int[] weeks = cuts(day -> day % 7 == 0);
    int[] months = cuts(day -> date(day).getDayOfMonth() == 1);
    int[] uneven = cuts(day -> day % 11 == 0 || day % 17 == 0);
    WeekFields mmwr = WeekFields.of(DayOfWeek.SUNDAY, 4);
    String plain = "date,infections";
    String fromZero = plain + "\n" + date(-1) + ",0";
    BiFunction<Integer, Integer, String> byFirst =
        (from, end) -> date(from) + "," + sum(from, end) + "\n";
    BiFunction<Integer, Integer, String> byLast =
        (from, end) -> date(end - 1) + "," + sum(from, end) + "\n";
    BiFunction<Integer, Integer, String> totals =
        (from, end) -> date(end - 1) + "," + sum(0, end) + "\n";
    return Stream.of(
        new Form("", days, plain, byFirst),
        new Form("dated: first", weeks, plain, byFirst),
        new Form("dated: last", weeks, plain, byLast),
        new Form(
            "weeks: mmwr, columns: {date: [year, week]}",
            weeks,
            "year,week,infections",
            (from, end) ->
                date(from).get(mmwr.weekBasedYear())
                    + ","
                    + date(from).get(mmwr.weekOfWeekBasedYear())
                    + ","
                    + sum(from, end)
                    + "\n"),
        new Form("period: fortnight, dated: last", cuts(day -> day % 14 == 0), plain, byLast),
        new Form(
            "period: month",
            months,
            plain,
            (from, end) -> date(from).toString().substring(0, 7) + "," + sum(from, end) + "\n"),
        new Form(
            "columns: {lastDate: to}",
            uneven,
            "date,to,infections",
            (from, end) -> date(from) + "," + byLast.apply(from, end)),
        new Form("cumulative: true", days, fromZero, totals),
        new Form("cumulative: true", uneven, fromZero, totals),
        new Form(
            "lineList: true, measure: infections",
            days,
            "date",
            (from, end) -> (date(from) + "\n").repeat(sum(from, end))));
  }

  static Stream<Form> unequalForms() {
    return forms()
        .filter(
            form ->
                form.cuts()[form.cuts().length - 1] != form.cuts()[1] * (form.cuts().length - 1));
  }

  private CaseFolder write(Form form) {
    Fixtures.write(
        folder.resolve("scenario.yaml"),
        """
        format: 1
        start: 2020-11-01
        days: 182
        regions: [{id: Alder, population: 50000}]
        disease: sir
        parameters: {beta: 0.5, gamma: 0.25}
        initial: [{state: I, count: 20}]
        reporting: {infections: {probability: 0.5}}
        """);
    Fixtures.write(
        folder.resolve("calibration.yaml"),
        """
        format: 1
        scenario: scenario.yaml
        observed: {file: counts.csv, %s}
        priors: {beta: 'uniform(0.26, 0.6)', reporting.infections.probability: 'uniform(0.05, 0.9)'}
        method: maximum-likelihood
        budget: 600
        replicates: 5
        """
            .formatted(form.options()));
    Fixtures.write(
        folder.resolve("counts.csv"),
        form.header()
            + "\n"
            + IntStream.range(1, form.cuts().length)
                .mapToObj(k -> form.rows().apply(form.cuts()[k - 1], form.cuts()[k]))
                .collect(Collectors.joining()));
    return new CaseFolder(folder);
  }

  /**
   * Of beta and of the share reported, from the Fisher information of Poisson counts over some
   * spans.
   */
  private static double[] standardErrors(int[] cuts) {
    double[] means = expected(BETA, REPORTED);
    double[] moved = expected(BETA + 1e-6, REPORTED);
    double ofBeta = 0;
    double ofBoth = 0;
    double ofShare = 0;
    for (int k = 1; k < cuts.length; k++) {
      double mean = Arrays.stream(means, cuts[k - 1], cuts[k]).sum();
      double slope = (Arrays.stream(moved, cuts[k - 1], cuts[k]).sum() - mean) / 1e-6;
      ofBeta += slope * slope / mean;
      ofBoth += slope / REPORTED;
      ofShare += mean / (REPORTED * REPORTED);
    }
    double determinant = ofBeta * ofShare - ofBoth * ofBoth;
    return new double[] {Math.sqrt(ofShare / determinant), Math.sqrt(ofBeta / determinant)};
  }

  @ParameterizedTest
  @MethodSource("forms")
  @Thorough
  void theTrueParametersComeBack(Form form) {
    CaseFolder files = write(form);
    CaseFolder.ok(files.calibrate("fit"));
    double[] errors = standardErrors(form.cuts());
    assertThat(files.estimate("fit", "beta", "q50")).isCloseTo(BETA, within(3 * errors[0]));
    assertThat(files.estimate("fit", "reporting.infections.probability", "q50"))
        .isCloseTo(REPORTED, within(3 * errors[1]));
  }

  /**
   * With next to no drift every particle is the solution, so a filter's likelihood is the Poisson
   * one of the spans.
   */
  @ParameterizedTest
  @MethodSource("unequalForms")
  void aFilterWeighsEachSpanOnce(Form form) throws IOException {
    CaseFolder files = write(form);
    CaseFolder.ok(
        files.calibrate(
            "fit",
            "method=particle-filter",
            "priors=null",
            "engine=mean-field",
            "particles=10",
            "budget=10",
            "drift.slight.sd=1e-10",
            "parameters.beta=slight * " + BETA,
            "reporting.infections.probability=" + REPORTED));
    double[] means = expected(BETA, REPORTED);
    double exact = 0;
    for (int k = 1; k < form.cuts().length; k++) {
      int from = form.cuts()[k - 1];
      int end = form.cuts()[k];
      double mean = Arrays.stream(means, from, end).sum();
      exact +=
          sum(from, end) * Math.log(mean)
              - mean
              - IntStream.rangeClosed(1, sum(from, end)).mapToDouble(Math::log).sum();
    }
    assertThat(files.json("fit/scores.json").get("logLikelihood").asDouble())
        .isCloseTo(exact, within(0.01));
  }
}
