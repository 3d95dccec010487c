package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadScenarioTest {
  private static final String GOOD =
      """
      format: 1
      start: 2021-01-04
      days: 10
      regions: [{id: north, name: The North, population: 100}, {id: 04, population: 50}]
      mobility: {rows: [{origin: north, destination: 04, trips: 5}], away: 0.5}
      disease:
        states: [S, Exposed, I, R]
        infection: {from: S, to: Exposed, by: {I: beta}}
        transitions:
          - {from: Exposed, to: I, rate: 1/3}
          - {from: I, to: R, rate: gamma}
      parameters:
        beta: 0.5
        gamma: 0.25
      initial: [{region: north, state: I, count: 3}]
      """;

  @TempDir Path folder;

  private Cli run(String yaml, String... options) {
    Path file = Fixtures.write(folder.resolve("s.yaml"), yaml);
    return Cli.call(
        Stream.concat(Stream.of("run", file, "--out", folder.resolve("out")), Stream.of(options))
            .toArray());
  }

  @Test
  void theUnchangedFileRuns() {
    assertThat(run(GOOD).code()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
              days: 10|dyas: 10|line 3|Did you mean 'days'?
              days: 10|days: 2.5|line 3|a whole number
              days: 10|days: 0|line 3|from 1 to 36,525
              days: 10|start: 2021-01-05|line 3|also on line 2
              2021-01-04|04/01/2021|line 2|year-month-day
              format: 1|format: 2|line 1|Upgrade
              away: 0.5|awya: 0.5|line 5, mobility.awya|Did you mean 'away'?
              away: 0.5|away: 1.5|line 5|at most 1
              away: 0.5|movement: vist|line 5|Did you mean 'visit'?
              away: 0.5|movement: trip|line 5|'perTrip' is missing
              trips: 5|trips: -5|line 5|negative
              destination: 04|destination: O4|line 5|Did you mean '04'?
              population: 50|populaton: 50|line 4|Did you mean 'population'?
              population: 50|population: 50.000|line 4|decimal: comma
          id: 04|id: north|line 4|listed twice
              id: 04|id: all|line 4|the sum over regions
              region: north|region: nort|line 15, initial[0].region|Did you mean 'north'?
              region: north|region: The North|line 15|Did you mean 'north'?
              region: north,|""|line 15|region: all
              state: I|state: Infected|line 15|Use one of: S, Exposed, I, R
              from: Exposed|from: Exposd|line 10|Did you mean 'Exposed'?
              count: 3|count: 101|line 15|has 100 residents
              count: 3}|count: 60}, {region: north, state: R, count: 60}|line 15|add up to 120
              rate: gamma|rate: gama|line 11|Did you mean 'gamma'?
              gamma: 0.25|gama: 0.25|line 14|Did you mean 'gama'?
              beta: 0.5|"beta: 0.5\\n  betta: 1"|line 14|Did you mean 'beta'?
              gamma: 0.25|gamma: -0.25|line 14|negative (-0.25)
              gamma: 0.25|gamma: 0.25 - t/20|line 14|on 2021-01-10
              gamma: 0.25|gamma: 2 * gamma|line 14|in terms of itself
              gamma: 0.25|gamma: 0/0|line 14|not a number
              gamma: 0.25|gamma: {north: 1}|line 14|region '04' has no value
              rate: 1/3|rate: -1/3|line 10|at least 0
              rate: 1/3|rate: min(1, 2)|line 10|put quotes round
              rate: 1/3|duration: 3|line 10|needs a distribution
              rate: 1/3|probability: 0.4, duration: {distribution: fixed, mean: 3}|line 10|add up to 0.4
              {I: beta}}|{I: beta}|line 9|not valid YAML
          """)
  void namesThePlaceAndAFix(String right, String wrong, String place, String advice) {
    assertThat(GOOD).contains(right);
    run(GOOD.replace(right, wrong.replace("\\n", "\n"))).assertRefused("s.yaml, " + place, advice);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --set|betta=1|Did you mean 'beta'?
          --set|beta=-1|--set beta=-1
          --set|beta|name=value
          --set|mobilty.away=1|Did you mean 'mobility'?
          --set|initial[3].count=1|list of 1
          --set|disease=seairr|Did you mean
          --set|regions=nowhere.csv|no file or folder
          --engine|meanfield|Did you mean 'mean-field'?
          --seed|1.5|64 bits
          --replicates|0|--replicates
          --threads|0|--threads
          --sed|1|--seed
          """)
  void refusesABadOption(String option, String value, String advice) {
    run(GOOD, option, value).assertRefused(advice);
  }

  @Test
  void anEngineRefusesByNameWhatItCannotRepresent() {
    run(
            GOOD.replace("rate: 1/3", "duration: {distribution: lognormal, mean: 3, sd: 1}"),
            "--engine",
            "mean-field")
        .assertRefused("line 10", "lognormal", "--engine fast");
    run(GOOD, "--engine", "mean-field", "--line-list").assertRefused("no individuals");
    run(GOOD, "--engine", "mean-field", "--set", "integrator=daily-euler", "--set", "gamma=3")
        .assertRefused("negative on 2021-01-04");
  }

  @Test
  void aPresetSaysWhatItLacks() {
    run(Fixtures.HEAD
            + "days: 5\nregions: [{id: a, population: 9}]\ndisease: seir\nparameters: {beta: 1}")
        .assertRefused("line 5", "preset seir", "'sigma'", "'gamma'");
  }

  @Test
  void jsonErrorsHaveLinesToo() {
    Cli.call(
            "run",
            Fixtures.write(folder.resolve("s.json"), "{\n\t\"format\": 1,\n\t\"dayz\": 3\n}"))
        .assertRefused("s.json, line 3", "Did you mean 'days'?");
    Cli.call("run", Fixtures.write(folder.resolve("s.json"), "{\n\"format\": 1,\n"))
        .assertRefused("s.json, line 3", "not valid JSON");
  }

  @Test
  void aliasesCannotBlowUp() {
    run("format: 1\nname: &a [*a]").assertRefused("nesting");
  }
}
