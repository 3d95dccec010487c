package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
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
}
