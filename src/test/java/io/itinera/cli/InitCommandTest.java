package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.Itinera;
import io.itinera.ResultTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitCommandTest {
  @TempDir Path folder;

  @Test
  void initReplacesNothing() throws IOException {
    Path mine = Fixtures.write(folder.resolve("cases.csv"), "mine");
    Cli.call("init", folder).assertRefused("cases.csv", "left as it is");
    assertThat(folder.toFile().list()).containsExactly("cases.csv");
    assertThat(mine).hasContent("mine");
    Cli.call("init", mine).assertRefused("cannot be written");

    Files.delete(mine);
    Cli.succeed("init", folder);
    Cli.succeed("init", folder);
    assertThat(Cli.succeed("check", folder.resolve("calibration.yaml")).err()).isEmpty();
  }

  @Test
  void everyCommandHasAnExample() {
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z]+) ")
            .matcher(Cli.succeed("--help").out())
            .results()
            .map(line -> line.group(1))
            .toList();
    assertThat(commands)
        .contains("init", "run", "completion")
        .allSatisfy(
            name ->
                assertThat(Cli.succeed(name, "--help").out())
                    .containsPattern("Example: .*itinera " + name));
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource({
    "cal, calibrate",
    "compare --pos, --posterior",
    "run --engine m, mean-field",
    "data col, colorado"
  })
  void bashCompletes(String typed, String offered) throws Exception {
    Path script = Fixtures.write(folder.resolve("completion"), Cli.succeed("completion").out());
    Process bash =
        new ProcessBuilder(
                "bash",
                "-c",
                "source \"$0\"; COMP_LINE=$1; COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} -"
                    + " 1)); _complete_itinera; echo \"${COMPREPLY[*]}\"",
                script.toString(),
                "itinera " + typed)
            .start();
    assertThat(new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
        .isEqualTo(offered);
  }

  private Path own(String observed, Object... options) {
    Path project = folder.resolve("own");
    Cli.succeed(
        Stream.concat(
                Stream.of(
                    "init",
                    project,
                    "--regions",
                    Fixtures.write(
                        folder.resolve("r.csv"), "code,population\n04,50000\nit's,20000\n"),
                    "--column",
                    "id=code",
                    "--observed",
                    Fixtures.write(folder.resolve("o.csv"), observed)),
                Stream.of(options))
            .toArray());
    return project.resolve("calibration.yaml");
  }

  /** Made-up counts that grow by a fifth a week. */
  private static String rows(int step, IntFunction<String> cells) {
    return IntStream.range(0, 70 / step)
        .mapToObj(
            k ->
                LocalDate.of(2021, 1, 4).plusDays((long) k * step)
                    + ","
                    + cells.apply((int) (step * 4 * Math.pow(1.2, k * step / 7.0)))
                    + "\n")
        .collect(Collectors.joining());
  }

  @Test
  void aUsersOwnTablesGiveAProjectThatBeatsTheNaiveForecast() {
    Path file = own("date,04,it's\n" + rows(7, count -> count + "," + count / 2));
    ResultTable scores =
        Itinera.load(file)
            .set("particles", 100)
            .set("replicates", 100)
            .backtest(folder.resolve("test"), LocalDate.of(2021, 2, 7), LocalDate.of(2021, 3, 7), 1)
            .table("backtest.csv");
    assertThat(
            scores
                .where("model", "itinera")
                .where("level", "regions")
                .where("horizon", "all")
                .number("relativeWis"))
        .isLessThan(1);
  }

  @Test
  void eachColumnIsAMeasureWhateverItsName() throws IOException {
    Path file =
        own(
            "date,new cases,infections,deaths\n"
                + rows(1, count -> 3 * count + "," + count + "," + count / 9),
            "--mobility",
            Fixtures.write(folder.resolve("m.csv"), "from,destination,trips\n04,it's,500\n"),
            "--column",
            "origin=from",
            "--from",
            "2021-01-11");
    assertThat(Cli.succeed("check", file).out())
        .contains(
            "2021-01-11 to",
            "new_cases by week",
            "observed_infections by week",
            "deaths by week",
            "movement visit",
            "in 1 block");
    assertThat(Files.readString(file)).contains("../o.csv");
  }

  @Test
  void tablesThatWouldNotRunLeaveNothingBehind() {
    Path regions = Fixtures.write(folder.resolve("r.csv"), "id,population\nA,100\n");
    Path observed =
        Fixtures.write(folder.resolve("o.csv"), "date,cases\n" + rows(7, count -> "" + count));
    Cli.call("init", folder.resolve("own"), "--regions", regions).assertRefused("--observed");
    Cli.call(
            "init",
            folder.resolve("own"),
            "--regions",
            regions,
            "--observed",
            observed,
            "--from",
            "2022-01-01")
        .assertRefused("--from", "the counts end on");
    Cli.call(
            "init",
            folder.resolve("own"),
            "--regions",
            regions,
            "--observed",
            observed,
            "--mobility",
            observed)
        .assertRefused("o.csv");
    assertThat(folder.resolve("own/scenario.yaml")).doesNotExist();
  }
}
