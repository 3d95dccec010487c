package io.itinera.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.cli.Cli;
import io.itinera.engine.Towns;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens reports in headless Chromium, from a file. */
class BrowserTest {
  private static final String HOSTILE = "</script><script>console.error(1)</script><img src=x>";

  @TempDir Path folder;

  /** The page after its scripts have run. Fails on anything in the console. */
  private String open(Path results) throws Exception {
    Optional<Path> browser =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .flatMap(
                bin ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(bin, name)))
            .filter(Files::isExecutable)
            .findFirst();
    Shared.require(browser.isPresent(), "Chromium is not on the PATH");
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                results.resolve("report.html").toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("dom").toFile())
            .redirectError(folder.resolve("log").toFile())
            .start();
    try {
      assertThat(process.waitFor(90, TimeUnit.SECONDS)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(folder.resolve("log")).content().doesNotContain(":CONSOLE");
    String page = Files.readString(folder.resolve("dom"));
    String main = page.substring(page.indexOf("<main>"), page.indexOf("</main>"));
    assertThat(main).doesNotContain("NaN", "undefined", "<div class=\"plot\"></div>");
    assertThat(page).doesNotContainPattern("<(script|img|link)[^>]* (src|href)=\"(?!data:)");
    return main;
  }

  @Test
  void aRunReportDrawsEveryChartAndKeepsNamesAsText() throws Exception {
    Path file =
        Fixtures.write(
            folder.resolve("s.yaml"),
            Fixtures.HEAD
                + "name: '"
                + HOSTILE
                + "'\n"
                + Towns.yaml("visit", Towns.SIMPLE, 1)
                    .replace("id: a,", "id: a, name: '" + HOSTILE + "',"));
    Cli.succeed("run", file, "--out", folder.resolve("out"));
    String page = open(folder.resolve("out"));
    // Three flows, four states and three towns.
    assertThat(Pattern.compile("<svg").matcher(page).results().count()).isEqualTo(10);
    assertThat(page).contains("<figcaption>&lt;/script&gt;", "<h1>&lt;/script&gt;");
  }

  @Test
  void aComparisonDrawsItsMapFromShapesOrCoordinates() throws Exception {
    Object[] command = {
      "compare",
      "scenarios/travel-limits.yaml",
      "--replicates",
      2,
      "--force",
      "--out",
      folder.resolve("out"),
      "--set",
      "name=x"
    };
    Cli.succeed(command);
    assertThat(open(folder.resolve("out"))).contains("<circle class=\"area\"", "Market town");
    command[command.length - 1] =
        "shapes="
            + Fixtures.write(
                folder.resolve("shapes.geojson"),
                """
                {"features": [{"properties": {"id": "port"}, "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 1], [0, 0]]]}}]}
                """);
    assertThat(Cli.succeed(command).err()).contains("5 regions have no shape");
    assertThat(open(folder.resolve("out"))).containsPattern("<path class=\"area\"[^>]* d=\"M");
  }

  @ParameterizedTest
  @CsvSource({"lockdown-sweep,seed=2", "lockdown-sensitivity,points=4"})
  void aSweepReportDrawsLinesAndHeatMaps(String name, String smaller) throws Exception {
    Cli.succeed(
        "sweep",
        "scenarios/" + name + ".yaml",
        "--set",
        smaller,
        "--set",
        "days=60",
        "--replicates",
        1,
        "--out",
        folder.resolve("out"));
    assertThat(open(folder.resolve("out"))).contains("<rect", "class=\"line\"", "first order");
  }

  @ParameterizedTest
  @ValueSource(strings = {"abc-smc", "ensemble-kalman", "maximum-likelihood", "mcmc"})
  void aCalibrationReportDrawsEveryChart(String method) throws Exception {
    Cli.succeed(
        "calibrate",
        "calibration/boarding-school.yaml",
        "--set",
        "method=" + method,
        "--set",
        "budget=1500",
        "--set",
        "fit.to=1978-01-30",
        "--replicates",
        30,
        "--out",
        folder.resolve("out"));
    assertThat(open(folder.resolve("out")))
        .contains("observed, held out", "naive", "Convergence", "<circle");
  }
}
