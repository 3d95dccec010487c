package io.itinera;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Does what the manual says, and looks for what it says will be printed. */
class ManualTest {
  @TempDir Path folder;

  @Test
  @DisabledOnOs(OS.WINDOWS)
  @Thorough
  void theTutorialWorksAsPrinted() throws Exception {
    String output = follow(String.join("", Docs.blocks("tutorial.md", "sh")));

    assertThat(output)
        .contains(Docs.blocks("tutorial.md", "text").stream().map(String::stripTrailing).toList());
    assertThat(Docs.blocks("tutorial.md", "yaml"))
        .containsExactly(
            Files.readString(folder.resolve("demo/scenario.yaml")),
            Files.readString(folder.resolve("demo/calibration.yaml")),
            Files.readString(folder.resolve("demo/policy.yaml")));
    // The made-up counts came from these values.
    ResultTable estimates = Results.open(folder.resolve("demo/fit")).table("estimates.csv");
    Map.of("beta", 0.58, "kept", 0.35)
        .forEach(
            (name, truth) ->
                assertThat(truth)
                    .isBetween(
                        estimates.where("name", name).number("q025"),
                        estimates.where("name", name).number("q975")));
  }

  /**
   * What a script's calls of {@code ./itinera} print. A shell splits them into words, and one JVM
   * then makes them all, since warming up a JVM for each would cost more than their work.
   */
  private String follow(String script) throws Exception {
    Path launcher =
        Fixtures.write(folder.resolve("itinera"), "#!/bin/sh\nprintf '%s\\n' \"$@\" ''");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    List<String> command = Cli.process("1g").command();
    command.remove(Cli.QUICK);
    command.set(command.size() - 1, Calls.class.getName());
    command.addAll(
        List.of(Docs.output(new ProcessBuilder("sh", "-ec", script), folder).split("\n\n")));
    return Docs.output(new ProcessBuilder(command), folder);
  }

  /** Takes each argument as a call of the command line, with a word on each line. */
  static final class Calls {
    private Calls() {}

    public static void main(String[] calls) {
      for (String call : calls) {
        System.out.print(Cli.succeed(call.lines().toArray()).out());
      }
    }
  }

  @Test
  @Thorough
  void theJavaExamplesCompileAndRun() throws Exception {
    Cli.succeed("init", folder.resolve("demo"));
    Map<Boolean, String> lines =
        Docs.blocks("java.md", "java").stream()
            .flatMap(String::lines)
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Fixtures.write(
        folder.resolve("Example.java"),
        lines.get(true)
            + "\nclass Example { public static void main(String[] arguments) {\n"
            + lines.get(false)
            + "\n}}");
    List<String> command = Cli.process("1g").command();
    command.remove(Cli.QUICK);
    command.set(command.size() - 1, "Example.java");
    assertThat(Docs.output(new ProcessBuilder(command), folder))
        .contains(Docs.blocks("java.md", "text"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scenarios", "calibration"})
  void theIndexListsExactlyTheFilesThatNeedNoDownload(String home) throws IOException {
    String ready =
        Files.readString(Path.of(home, "README.md")).replaceFirst("(?s)## After a download.*", "");
    try (Stream<Path> files = Files.list(Path.of(home))) {
      for (Path file : files.filter(one -> one.toString().endsWith(".yaml")).toList()) {
        assertThat(Cli.call("check", file, "--data", folder).code() == 0)
            .as(file.toString())
            .isEqualTo(ready.contains("| `" + file.getFileName() + "` |"));
      }
    }
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(".", "scenarios", "calibration")
                      .map(home -> Path.of(home, "README.md")),
                  docs)
              .filter(file -> file.toString().endsWith(".md"))
              .toList()) {
        for (MatchResult link :
            Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)")
                .matcher(Files.readString(page))
                .results()
                .toList()) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertThat(target).as(page + " " + link.group()).exists();
          if (!link.group(2).isEmpty()) {
            assertThat(
                    Files.readAllLines(target).stream()
                        .filter(line -> line.startsWith("#"))
                        .map(
                            line ->
                                line.toLowerCase(Locale.ROOT)
                                    .replaceAll("[^\\w -]", "")
                                    .strip()
                                    .replace(' ', '-')))
                .as(page + " " + link.group())
                .contains(link.group(2));
          }
        }
      }
    }
  }
}
