package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.itinera.Results;
import io.itinera.store.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** A copy of one of the made-up inputs under cases, which a test may change. */
record CaseFolder(Path folder) {
  static CaseFolder of(String name, Path folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/cases", name))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    return new CaseFolder(folder);
  }

  /** Calibrates into a subfolder. A word with an equals sign is a setting. */
  Cli calibrate(String out, String... words) {
    return call("calibrate", "calibration.yaml", out, words);
  }

  Cli compare(String out, String... words) {
    return call("compare", "scenario.yaml", out, words);
  }

  Cli call(String command, String file, String out, String... words) {
    return Cli.call(
        Stream.concat(
                Stream.of(command, folder.resolve(file), "--out", folder.resolve(out)),
                Arrays.stream(words)
                    .flatMap(
                        word -> word.contains("=") ? Stream.of("--set", word) : Stream.of(word)))
            .toArray());
  }

  String path(String name) {
    return folder.resolve(name).toString();
  }

  void replace(String name, String text, String replacement) throws IOException {
    String content = Files.readString(folder.resolve(name));
    assertThat(content).contains(text);
    Files.writeString(folder.resolve(name), content.replace(text, replacement));
  }

  JsonNode json(String name) throws IOException {
    return Json.read(folder.resolve(name));
  }

  double estimate(String out, String name, String column) {
    return Results.open(folder.resolve(out))
        .table("estimates.csv")
        .where("name", name)
        .number(column);
  }

  static Cli ok(Cli call) {
    assertThat(call.code()).as(call.err()).isZero();
    return call;
  }
}
