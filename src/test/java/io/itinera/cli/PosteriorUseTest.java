package io.itinera.cli;

import static io.itinera.cli.CaseFolder.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Fixtures;
import io.itinera.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A comparison runs the model that was fitted, or says how it differs. */
class PosteriorUseTest {
  @TempDir Path folder;

  @Test
  void aChangedTableIsNamed() throws IOException {
    CaseFolder given = CaseFolder.of("posterior-changed-table", folder);
    ok(given.calibrate("fit"));
    String[] words = {"--engine", "mean-field", "--posterior", given.path("fit")};
    assertThat(ok(given.compare("before", words)).err()).doesNotContain("warning");
    given.replace("regions.csv", "10000", "90000");
    assertThat(ok(given.compare("after", words)).err())
        .contains("regions.csv", "differs from what was fitted");
  }

  @Test
  void aNewCounterfactualAndItsTableAreNoDifference() throws IOException {
    CaseFolder given = CaseFolder.of("replay-drops-options", folder);
    Fixtures.write(
        folder.resolve("calibration.yaml"),
        "format: 1\n"
            + "scenario: scenario.yaml\n"
            + "observed: [{date: 2021-01-10, I: 80}]\n"
            + "priors: {beta: 'uniform(0.2, 0.9)'}\n"
            + "method: maximum-likelihood\n"
            + "budget: 400\n"
            + "replicates: 1\n");
    ok(given.calibrate("fit"));
    Fixtures.write(folder.resolve("fewer.csv"), "origin,destination,trips\nAlder,Birch,20\n");
    given.replace("scenario.yaml", "replay: trips.csv", "replay: fewer.csv");
    assertThat(
            ok(given.compare("out", "--engine", "mean-field", "--posterior", given.path("fit")))
                .err())
        .doesNotContain("warning");
  }

  @Test
  void anotherEngineIsNamed() throws IOException {
    CaseFolder given = CaseFolder.of("posterior-changed-table", folder);
    ok(given.calibrate("fit"));
    assertThat(ok(given.compare("out", "replicates=2", "--posterior", given.path("fit"))).err())
        .contains(
            "fitted on the mean-field engine and is run on the fast engine", "--engine mean-field");
  }

  private double[] infectious(String out, String file) {
    return Arrays.copyOf(
        Results.open(folder.resolve(out))
            .table(file)
            .where("region", "A")
            .where("measure", "I")
            .numbers("mean"),
        70);
  }

  @Test
  void covariatesAreStandardisedAsInTheFitHoweverLongTheRun() throws IOException {
    CaseFolder given = CaseFolder.of("standardise-leak", folder);
    ok(given.calibrate("fit"));
    Cli call =
        ok(
            given.compare(
                "out",
                "days=90",
                "counterfactuals={less: [{contacts: {scale: 0.5}}]}",
                "--engine",
                "mean-field",
                "--posterior",
                given.path("fit")));
    assertThat(call.err()).doesNotContain("differs");
    assertThat(infectious("out/baseline", "summary.csv"))
        .isEqualTo(infectious("fit", "predictive.csv"));

    // A plain run can be told the same days.
    ok(
        given.call(
            "run",
            "scenario.yaml",
            "run",
            "b=" + Fixtures.rows(folder.resolve("fit/posterior.csv")).get(0).get("b"),
            "covariates.standardise={to: 2021-02-07}",
            "--engine",
            "mean-field"));
    assertThat(infectious("run", "summary.csv")).isEqualTo(infectious("fit", "predictive.csv"));
    given
        .calibrate("late", "covariates.standardise={to: 2021-02-08}")
        .assertRefused("the fit ends on 2021-02-07");
  }

  /** Release 1.0.0 wrote the folder, and standardised over the whole run. */
  @Test
  void anOlderFitKeepsItsOwnStandardising() throws IOException {
    CaseFolder given = CaseFolder.of("standardise-leak", folder);
    CaseFolder.of("standardise-leak-1.0.0", Files.createDirectory(folder.resolve("fit")));
    ok(
        given.compare(
            "out",
            "counterfactuals={less: [{contacts: {scale: 0.5}}]}",
            "--engine",
            "mean-field",
            "--posterior",
            given.path("fit")));
    assertThat(infectious("out/baseline", "summary.csv"))
        .containsExactly(infectious("fit", "predictive.csv"), within(0.01));
    assertThat(ok(given.calibrate("fit", "--resume")).err())
        .contains("release 1.0.0 began this fit");
  }
}
