package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.Thorough;
import io.itinera.calibrate.Counts;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Checkpoints;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Overrides;
import io.itinera.engine.Towns;
import io.itinera.execute.Progress;
import io.itinera.execute.ThreadExecutor;
import io.itinera.model.Model;
import io.itinera.store.CheckpointFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrateCommandTest {
  private static final String[] RESULTS = {
    "posterior.csv",
    "estimates.csv",
    "predictive.csv",
    "reproduction.csv",
    "scores.json",
    "report.html"
  };
  private static final String SCHOOL = "calibration/boarding-school.yaml";

  @TempDir Path folder;

  private static Object[] with(Object[] arguments, Object... more) {
    return Stream.concat(Arrays.stream(arguments), Arrays.stream(more)).toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=abc-smc",
        "warmStart=1000",
        "method=abc-rejection",
        "method=ensemble-kalman",
        "method=maximum-likelihood",
        "method=mcmc"
      })
  @Thorough
  void neitherThreadsNorAnInterruptionChangeAByte(String setting) {
    Object[] command = {
      "calibrate",
      SCHOOL,
      "--set",
      setting,
      "--set",
      "budget=2500",
      "--set",
      "particles=60",
      "--replicates",
      20
    };
    Cli.succeed(with(command, "--threads", 1, "--out", folder.resolve("whole")));

    // A fit that dies after every checkpoint, and is taken up again from the file each time.
    Path broken = folder.resolve("broken");
    assertThat(broken.toFile().mkdir()).isTrue();
    Inputs inputs = Fixtures.inputs();
    CalibrationFile file =
        CalibrationFile.read(
            Path.of(SCHOOL),
            Fixtures.overrides(setting, "budget=2500", "particles=60").option("replicates", "20"),
            inputs);
    int deaths = 0;
    while (diesAfterOneSave(file, new CheckpointFile(broken, file, inputs.hashes(), true, false))) {
      deaths++;
    }
    assertThat(deaths).isPositive();
    Cli.succeed(with(command, "--threads", 3, "--out", broken, "--resume"));
    Cli.assertSameFiles(folder.resolve("whole"), broken, RESULTS);
  }

  private static boolean diesAfterOneSave(CalibrationFile file, CheckpointFile checkpoints) {
    try {
      file.calibration()
          .fit(
              new ThreadExecutor(5),
              Progress.SILENT,
              new Checkpoints() {
                @Override
                public <T> Optional<T> load(String stage, Class<T> type) {
                  return checkpoints.load(stage, type);
                }

                @Override
                public void save(Map<String, Object> stages) {
                  checkpoints.save(stages);
                  throw new CancellationException();
                }
              });
      return false;
    } catch (CancellationException e) {
      return true;
    }
  }

  @Test
  @Thorough
  void aKilledProcessResumesToTheSameBytes() throws Exception {
    Object[] command = {"calibrate", SCHOOL, "--set", "budget=6000", "--out"};
    Path killed = folder.resolve("killed");
    Process process =
        Cli.process("512m", with(command, killed, "--threads", 1))
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    while (process.isAlive() && !Files.exists(killed.resolve("checkpoint.json"))) {
      Thread.sleep(5);
    }
    process.destroyForcibly().waitFor();
    assertThat(killed.resolve("checkpoint.json")).exists();
    assertThat(killed.resolve("posterior.csv")).doesNotExist();

    Cli.call(with(command, killed)).assertRefused("--resume");
    Cli.succeed(with(command, killed, "--resume"));
    Cli.succeed(with(command, folder.resolve("whole")));
    Cli.assertSameFiles(folder.resolve("whole"), killed, RESULTS);
  }

  @Test
  void changedInputsAreRefused() throws IOException {
    Object[] command = {
      "calibrate", Counts.write(folder), "--out", folder.resolve("out"), "--resume"
    };
    assertThat(Cli.succeed(command).err()).contains("no checkpoint");
    Cli.call(with(command, "--seed", 2)).assertRefused("seed has changed");
    Cli.call(with(command, "--set", "days=15")).assertRefused("days has changed");
    Files.writeString(folder.resolve("o.csv"), "2021-01-14,1\n", StandardOpenOption.APPEND);
    Cli.call(command).assertRefused("o.csv", "has changed");
    Files.writeString(folder.resolve("out/checkpoint.json"), "{\"format\": 1, \"prog");
    Cli.call(command).assertRefused("not a whole checkpoint");
  }

  @Test
  void writesAWeightedPosteriorScoresAndHubQuantiles() throws IOException {
    Path out = folder.resolve("out");
    Cli.succeed("calibrate", Counts.write(folder), "--set", "fit.to=2021-01-10", "--out", out);
    assertThat(out.resolve("posterior.csv")).content().startsWith("weight,rate\n");
    double[] weights =
        Fixtures.rows(out.resolve("posterior.csv")).stream()
            .mapToDouble(row -> Fixtures.number(row, "weight"))
            .toArray();
    assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-12));
    assertThat(Arrays.stream(weights).distinct().count()).isGreaterThan(50);

    // The last fitted count is 8, and 4, 5 and 6 are held out.
    JsonNode scores =
        new ObjectMapper().readTree(out.resolve("scores.json").toFile()).at("/heldOut/0");
    assertThat(scores.at("/naive/wape").asDouble()).isEqualTo(60);
    List<Map<String, String>> cases =
        Fixtures.rows(out.resolve("predictive.csv")).stream()
            .filter(row -> row.get("region").equals("all") && row.get("measure").equals("cases"))
            .toList();
    assertThat(scores.at("/model/wape").asDouble())
        .isCloseTo(
            IntStream.range(0, 3)
                    .mapToDouble(i -> Math.abs(Fixtures.number(cases.get(7 + i), "q50") - 4 - i))
                    .sum()
                / 0.15,
            within(1e-3));

    assertThat(
            Files.readAllLines(
                out.resolve("model-output/itinera-abc_smc/2021-01-10-itinera-abc_smc.csv")))
        .hasSize(1 + 7 * 23)
        .startsWith(
            "location,reference_date,horizon,target_end_date,target,output_type,output_type_id,value")
        .contains(
            "all,2021-01-10,2,2021-01-12,day inc cases,quantile,0.975," + cases.get(8).get("q975"));
  }

  @Test
  void heldOutObservationsCannotReachThePosterior() throws IOException {
    Object[] command = {"calibrate", Counts.write(folder), "--set", "fit.to=2021-01-13", "--out"};
    Cli.succeed(with(command, folder.resolve("before")));
    Files.writeString(folder.resolve("o.csv"), "2021-01-14,500\n", StandardOpenOption.APPEND);
    Cli.succeed(with(command, folder.resolve("after")));
    Cli.assertSameFiles(
        folder.resolve("before"), folder.resolve("after"), "posterior.csv", "predictive.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          priors.rate=uniform(6, 30)|presses against the lower bound
          priors.rate=normal(40, 2)|lie outside the 95% band
          priors.rate=normal(5, 0.01)|hardly moved rate
          priors.rate=normal(3, 5)|The model refused
          particles=20|effective sample size is only
          method=ensemble-kalman|Gaussian approximation
          engine=mean-field|has no chance in it
          """)
  void warnsInPlainWords(String setting, String caution) {
    Object[] command = {
      "calibrate",
      Counts.write(folder),
      "--set",
      "particles=200",
      "--out",
      folder.resolve("out"),
      "--force"
    };
    assertThat(Cli.succeed(command).out()).doesNotContain(caution);
    assertThat(Cli.succeed(with(command, "--set", setting)).out()).contains(caution);
    assertThat(folder.resolve("out/report.html")).content().contains(caution);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          priors.rte=uniform(0, 1)|Did you mean 'rate'?
          priors.rate=unifrom(0, 1)|Did you mean 'uniform'?
          priors.rate=uniform(2, 1)|low is below high
          priors.rate=normal(mu, 1)|unknown parameter 'mu'
          priors.rate=3|not a prior
          rate=3|this is fitted
          method=abc|Use one of
          budget=7|Raise it to at least
          fit.to=2022-01-01|runs from 2021-01-04 to 2021-01-17
          observed.measures=[deaths]|unknown measure 'deaths'
          observed.columns.deaths=cases|no column is named like a measure
          start=2020-01-01|no whole observation
          """)
  void refusesABadCalibration(String setting, String advice) {
    Cli.call("calibrate", Counts.write(folder), "--set", setting, "--out", folder.resolve("out"))
        .assertRefused(advice);
  }

  @Test
  void everyKindOfNumberCanBeFitted() {
    Fixtures.write(
        folder.resolve("s.yaml"),
        Fixtures.HEAD
            + Towns.yaml("visit", Towns.SIMPLE, 1)
            + "splines: {wave: {values: [1, 1]}}\n");
    Fixtures.write(folder.resolve("o.csv"), "date,removals\n2021-01-10,4\n");
    Path file =
        Fixtures.write(
            folder.resolve("c.yaml"),
            """
            format: 1
            scenario: s.yaml
            set: {beta: wave}
            observed: o.csv
            priors:
              away: beta(2, 2)
              initial[0].count: uniform(1, 20)
              reporting.removals.probability: beta(2, 2)
              splines.wave.values[1]: half-normal(1)
              gamma: {each: "log-uniform(0.1, 1)"}
            """);
    Calibration calibration =
        CalibrationFile.read(file, Overrides.NONE, Fixtures.inputs()).calibration();
    Model model =
        calibration
            .scenario()
            .model(
                Map.of(
                    "away",
                    0.9,
                    "initial[0].count",
                    17.0,
                    "reporting.removals.probability",
                    0.2,
                    "splines.wave.values[1]",
                    3.0,
                    "gamma[b]",
                    0.77));
    assertThat(
            new double[] {
              model.away(),
              model.seeding().people(0, 2),
              model.rates().reported(0).at(0, 0),
              model.state(2).transmission().at(23, 0),
              model.state(2).exitRate().at(0, 1)
            })
        .containsExactly(new double[] {0.9, 17, 0.2, 3, 0.77}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"andalusia,96", "denver,92"})
  void theRealDataExamplesReadWithoutAWarning(String name, int observations) {
    Inputs inputs = new Inputs(Shared.path("data"));
    assertThat(
            CalibrationFile.read(Path.of("calibration", name + ".yaml"), Overrides.NONE, inputs)
                .calibration()
                .target()
                .size())
        .isEqualTo(observations);
    assertThat(inputs.warnings()).allMatch(warning -> warning.contains("negative observations"));
  }
}
