package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Fixtures;
import io.itinera.calibrate.Counts;
import io.itinera.engine.Towns;
import io.itinera.experiment.Comparison;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
  @TempDir Path folder;

  private Path towns(String intervention) {
    return Fixtures.write(
        folder.resolve("s.yaml"),
        Fixtures.HEAD
            + Towns.yaml("visit", Towns.SIMPLE, 2)
            + "counterfactuals:\n  masks on:\n    - {"
            + intervention
            + "}\n");
  }

  private static double[] infections(Path arm) {
    return Fixtures.rows(arm.resolve("totals.csv")).stream()
        .filter(row -> row.get("measure").equals("infections"))
        .mapToDouble(row -> Fixtures.number(row, "value"))
        .toArray();
  }

  private static Map<String, String> overall(Path file) {
    return Fixtures.rows(file).stream()
        .filter(row -> row.get("region").equals("all") && row.get("measure").equals("infections"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void effectsAreTheDifferencesOfTheArmsAndTheBaselineIsARun() {
    Path file = towns("from: 2021-01-10, contacts: {scale: 0.9}");
    Path out = folder.resolve("out");
    assertThat(Cli.succeed("compare", file, "--out", out, "--line-list").out())
        .contains("'masks on' averts");
    Cli.succeed("run", file, "--out", folder.resolve("run"), "--line-list", "--threads", 1);
    Cli.assertSameFiles(
        out.resolve("baseline"),
        folder.resolve("run"),
        "summary.csv",
        "totals.csv",
        "line-list.csv",
        "report.html");

    double[] baseline = infections(out.resolve("baseline"));
    double[] differences = infections(out.resolve("masks on"));
    Arrays.setAll(differences, i -> differences[i] - baseline[i]);
    assertThat(out.resolve("effects.csv"))
        .content()
        .startsWith("counterfactual,region,measure,mean,sd,q025,q50,q975\n")
        .contains("peakDay.infections");
    assertThat(Fixtures.number(overall(out.resolve("effects.csv")), "mean"))
        .isCloseTo(Arrays.stream(differences).average().orElseThrow(), within(1e-6));
    assertThat(Fixtures.number(overall(out.resolve("benefit.csv")), "probabilityOfBenefit"))
        .isEqualTo(Arrays.stream(differences).filter(value -> value < 0).count() / 20.0);

    Cli.succeed("compare", file, "--out", out, "--force");
    assertThat(out.resolve("masks on").toFile().list())
        .containsExactlyInAnyOrder("summary.csv", "totals.csv", "report.html", "run.json");
  }

  @Test
  void anEffectWithinTheNoiseIsNotClaimed() {
    assertThat(new Comparison.Difference(new double[] {-9, 4, -3, 6}).isClear()).isFalse();
    assertThat(new Comparison.Difference(new double[] {-9, -4, -3, -6}).isClear()).isTrue();
    assertThat(
            Cli.succeed("compare", towns("contacts: {scale: 1}"), "--out", folder.resolve("out"))
                .out())
        .contains("leaves the number of infections as it is");
  }

  @Test
  void posteriorDrawsAreUsedWholeAndByWeight() {
    Fixtures.write(
        folder.resolve("fit/posterior.csv"),
        "weight,beta,initial[0].count\n3,0,5\n1,9,200\n0,9,1\n");
    Cli.succeed(
        "compare",
        towns("contacts: {scale: 0}"),
        "--posterior",
        folder.resolve("fit"),
        "--out",
        folder.resolve("out"));
    double[] baseline = infections(folder.resolve("out/baseline"));
    assertThat(Arrays.stream(baseline).filter(value -> value == 0)).hasSize(15);
    assertThat(Arrays.stream(baseline).filter(value -> value == 520)).hasSize(5);
  }

  @Test
  void theBaselineOfACalibrationReplaysItsFittedRuns() {
    Path calibration = Counts.write(folder);
    Cli.succeed(
        "calibrate",
        calibration,
        "--set",
        "observed.aggregate=week",
        "--set",
        "set.days=7",
        "--set",
        "priors={typical: 'uniform(2, 9)', rate: {each: 'gamma(9, 9 / typical)'}}",
        "--set",
        "budget=20000",
        "--set",
        "particles=50",
        "--seed",
        7,
        "--out",
        folder.resolve("fit"));
    Cli call =
        Cli.succeed(
            "compare",
            folder.resolve("s.yaml"),
            "--set",
            "counterfactuals={closed: [{imports: {scale: 0}}]}",
            "--posterior",
            folder.resolve("fit"),
            "--out",
            folder.resolve("out"));
    assertThat(call.err()).doesNotContain("warning");
    assertThat(infections(folder.resolve("out/baseline"))).containsOnly(35);
    assertThat(overall(folder.resolve("out/effects.csv"))).containsEntry("mean", "-35");
    assertThat(
            Cli.succeed(
                    "compare",
                    folder.resolve("s.yaml"),
                    "--set",
                    "counterfactuals={closed: [{imports: {scale: 0}}]}",
                    "--set",
                    "start=2022-01-01",
                    "--posterior",
                    folder.resolve("fit"),
                    "--out",
                    folder.resolve("other"))
                .err())
        .contains("differs from the scenario that was fitted in start");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          contact: {scale: 0.5}|Did you mean 'contacts'?
          contacts: {scale: -1}|negative
          from: 2021-01-09|does nothing
          from: 2021-01-09, to: 2021-01-05, contacts: {scale: 0}|'to' is before 'from'
          regions: [d], contacts: {scale: 0}|unknown region 'd'
          ages: [old], contacts: {scale: 0}|no age groups
          parameters: {gama: 1}|Did you mean 'gamma'?
          remove: lockdown|unknown intervention 'lockdown'
          mobility: {scale: 0, direction: inbound}|no boundary to cross
          contacts: {scale: 0}, trigger: {measure: infections, on: 5, off: 9}|off is above that for on
          testing: {states: [X], probability: 1}|unknown state 'X'
          vaccination: {dosesPerDay: 5, to: S}|other than the first
          """)
  void refusesABadIntervention(String intervention, String advice) {
    Cli.call("compare", towns(intervention), "--out", folder.resolve("out"))
        .assertRefused("s.yaml, line 23", advice);
  }

  @Test
  void refusesWhatCannotBeCompared() {
    Path file = towns("stayHome: {states: [I]}");
    Cli.call("compare", file, "--engine", "mean-field").assertRefused("cannot represent stayHome");
    Cli.call("compare", file, "--set", "counterfactuals={../up: []}").assertRefused("cannot name");
    Cli.call("compare", file, "--set", "counterfactuals={}").assertRefused("no counterfactuals");
    Cli.call("compare", file, "--posterior", folder).assertRefused("no posterior.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"lockdown-timing", "travel-limits", "test-and-trace", "vaccination", "triggers"})
  void theExamplesRunWithoutAWarning(String name) {
    assertThat(
            Cli.succeed(
                    "compare",
                    "scenarios/" + name + ".yaml",
                    "--replicates",
                    2,
                    "--out",
                    folder.resolve("out"))
                .err())
        .doesNotContain("warning");
  }
}
