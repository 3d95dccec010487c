package io.itinera.cli;

import static io.itinera.cli.CaseFolder.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.calibrate.Counts;
import io.itinera.calibrate.Methods;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.core.Settings;
import io.itinera.calibrate.observation.Likelihood;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.document.Inputs;
import io.itinera.store.CheckpointFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargerBudgetTest {
  @TempDir Path folder;

  private CaseFolder counts() throws IOException {
    Files.move(Counts.write(folder), folder.resolve("calibration.yaml"));
    return new CaseFolder(folder);
  }

  private static List<JsonNode> generations(CaseFolder given) throws IOException {
    List<JsonNode> all = new ArrayList<>();
    given.json("fit/run.json").at("/fit/generations").forEach(all::add);
    return all;
  }

  @Test
  void anEditedFileGoesOnFromItsParticlesAndTolerance() throws IOException {
    CaseFolder given = CaseFolder.of("extend-budget", folder);
    ok(given.calibrate("fit"));
    List<JsonNode> before = generations(given);
    given.replace("calibration.yaml", "budget: 500", "budget: 1000");
    ok(given.calibrate("fit", "--resume"));
    List<JsonNode> after = generations(given);
    assertThat(after.subList(0, before.size())).isEqualTo(before);
    assertThat(after.get(before.size()).at("/figures/tolerance"))
        .isEqualTo(before.get(before.size() - 1).at("/figures/tolerance"));
    assertThat(given.json("fit/run.json").at("/fit/simulations").asInt()).isEqualTo(1000);
  }

  /** The counts' rate has a gamma(54, 10.5) posterior, whose sd is 0.7. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=abc-smc",
        "warmStart=500",
        "method=abc-rejection",
        "method=ensemble-kalman",
        "method=mcmc",
        "method=hmc"
      })
  void everySamplerSpendsTheRestAndStaysRight(String setting) throws IOException {
    CaseFolder given = counts();
    ok(given.calibrate("fit", setting));
    List<JsonNode> before = generations(given);
    assertThat(ok(given.calibrate("fit", setting, "budget=6000", "--resume")).out())
        .doesNotContain("never came near");
    assertThat(generations(given).subList(0, before.size())).isEqualTo(before);
    JsonNode record = given.json("fit/run.json");
    assertThat(record.at("/fit/simulations").asInt()).isBetween(5700, 6000);
    double error = 1 / Math.sqrt(record.get("effectiveSampleSize").asDouble());
    assertThat(given.estimate("fit", "rate", "mean"))
        .isCloseTo(54 / 10.5, within(Chance.ERRORS * 0.7 * error));
    assertThat(given.estimate("fit", "rate", "sd") / 0.7)
        .isCloseTo(1, within(Chance.ERRORS * error));

    String posterior = Files.readString(folder.resolve("fit/posterior.csv"));
    ok(given.calibrate("fit", setting, "budget=6000", "--resume"));
    assertThat(folder.resolve("fit/posterior.csv")).hasContent(posterior);
  }

  @Test
  void rejectionEndsAsIfItHadHadTheBudgetFromTheStart() throws IOException {
    CaseFolder given = counts();
    ok(given.calibrate("fit", "method=abc-rejection", "budget=300"));
    ok(given.calibrate("fit", "method=abc-rejection", "budget=900", "--resume"));
    ok(given.calibrate("whole", "method=abc-rejection", "budget=900", "particles=60"));
    Cli.assertSameFiles(folder.resolve("fit"), folder.resolve("whole"), "posterior.csv");
  }

  @Test
  void maximumLikelihoodSearchesOnUntilItsSearchesAgree() throws IOException {
    CaseFolder given = CaseFolder.of("cumulative-posterior", folder);
    given.replace(
        "calibration.yaml",
        "method: mcmc\nbudget: 4000",
        "method: maximum-likelihood\nbudget: 400");
    String more =
        "priors={beta: 'uniform(0.1, 0.6)', reporting.cases.probability: 'uniform(0.1, 1)'}";
    assertThat(ok(given.calibrate("fit", more)).out()).contains("the budget was spent");
    List<JsonNode> before = generations(given);
    assertThat(ok(given.calibrate("fit", more, "budget=4000", "--resume")).out())
        .contains("searches agreed");
    assertThat(generations(given).subList(0, before.size())).isEqualTo(before);
  }

  @Test
  void aMethodThatCannotGoOnIsRefusedByName() throws IOException {
    CaseFolder given = CaseFolder.of("extend-budget", folder);
    ok(given.calibrate("fit"));
    Inputs inputs = Fixtures.inputs();
    CalibrationFile file =
        CalibrationFile.read(
            folder.resolve("calibration.yaml"), Fixtures.overrides("budget=900"), inputs);
    Settings settings =
        new Settings(
            new Fixed(), 900, 50, 50, new int[1], 200, 0, false, Likelihood.POISSON, 1, 0, 0);
    CalibrationFile fixed =
        new CalibrationFile(
            "",
            "",
            file.calibration().with(settings),
            file.scenario(),
            1,
            file.resolved(),
            file.documents());
    assertThatThrownBy(
            () -> new CheckpointFile(folder.resolve("fit"), fixed, inputs.hashes(), true, false))
        .hasMessageContaining("method fixed cannot go on with a larger budget");
  }

  /** A method that says nothing of growing. */
  private record Fixed() implements Method {
    @Override
    public String label() {
      return "fixed";
    }

    @Override
    public Set<String> keys() {
      return Set.of();
    }

    @Override
    public Result result() {
      return Result.SAMPLE;
    }

    @Override
    public int defaultParticles(long budget) {
      return 50;
    }

    @Override
    public long leastBudget(Calibration calibration) {
      return 50;
    }

    @Override
    public Posterior fit(FitContext context) {
      return Methods.DEFAULT.fit(context);
    }
  }

  @Test
  void onlyAbcSmcTakesMoreParticlesAndNothingShrinks() throws IOException {
    CaseFolder given = CaseFolder.of("extend-budget", folder);
    ok(given.calibrate("fit"));
    given.calibrate("fit", "budget=400", "--resume").assertRefused("fallen from 500 to 400");
    given.calibrate("fit", "particles=80", "--resume").assertRefused("only with the budget");
    given.calibrate("fit", "budget=900", "particles=20", "--resume").assertRefused("from 50 to 20");
    given
        .calibrate("fit", "budget=900", "priors.beta=uniform(0, 1)", "--resume")
        .assertRefused("priors has changed");
    ok(given.calibrate("fit", "budget=3000", "particles=200", "--resume"));
    assertThat(given.json("fit/run.json").get("particles").asInt()).isBetween(100, 200);

    ok(given.calibrate("other", "method=abc-rejection"));
    given
        .calibrate("other", "method=abc-rejection", "budget=900", "particles=80", "--resume")
        .assertRefused("particles has changed");
  }
}
