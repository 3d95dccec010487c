package io.itinera.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Browser;
import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.cli.Cli;
import io.itinera.engine.Towns;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens reports in headless Chromium, from a file. */
class BrowserTest {
  private static final String HOSTILE = "</script><script>console.error(1)</script><img src=x>";

  @TempDir Path folder;

  private static Browser browser;

  @BeforeAll
  static void start(@TempDir Path downloads) {
    browser = new Browser(downloads);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  /** The page after its scripts have run. */
  private String open(Path results) {
    browser.driver.get("about:blank");
    browser.driver.get(results.resolve("report.html").toUri().toString());
    browser.assertClean();
    String main = browser.find("main").getDomProperty("outerHTML");
    assertThat(main).doesNotContain("NaN", "undefined", "<div class=\"plot\"></div>");
    assertThat(browser.driver.getPageSource())
        .doesNotContainPattern("<(script|img|link)[^>]* (src|href)=\"(?!data:)");
    return main;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model: travel-risk, mobility: [{origin: east, destination: west, trips: 9000}]|Crude R",
        "model: endemic-epidemic, endemic: {}, within: {}, lags: {shape: geometric, max: [1, 2]},"
            + " to: 2021-08-01, forecast: {to: 2021-09-01}|Simulated from"
      })
  void aFitReportDrawsItsComponentsAndMaps(String model, String heading) {
    Cli.succeed(
        "run",
        "scenarios/weekly-generations.yaml",
        "--replicates",
        1,
        "--every-replicate",
        "--out",
        folder.resolve("run"));
    Cli.succeed(
        "fit",
        Fixtures.write(
            folder.resolve("f.yaml"),
            "{format: 1, measure: infections, observed: {run: run, aggregate: week}, regions: [{id:"
                + " east, population: 3e6}, {id: west, population: 3e6}, {id: north, population:"
                + " 3e6}, {id: south, population: 3e6}], "
                + model
                + "}"),
        "--out",
        folder.resolve("out"));
    assertThat(open(folder.resolve("out"))).contains(heading, "class=\"area\"", "Shares over time");
  }

  @Test
  void anAuditReportDrawsBiasAndCoverage() {
    Cli.succeed(
        "audit", "scenarios/audit-ideal.yaml", "--replicates", 3, "--out", folder.resolve("out"));
    assertThat(open(folder.resolve("out"))).contains("Coverage, from weekly counts", "truth");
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
    // Three flows, four states, two maps and three towns.
    assertThat(Pattern.compile("<svg").matcher(page).results().count()).isEqualTo(12);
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
    assertThat(open(folder.resolve("out"))).contains("class=\"area\"", "Market town");
    command[command.length - 1] =
        "shapes="
            + Fixtures.write(
                folder.resolve("shapes.geojson"),
                """
                {"features": [{"properties": {"id": "port"}, "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 1], [0, 0]]]}}]}
                """);
    assertThat(Cli.succeed(command).err()).contains("5 regions have no shape");
    assertThat(open(folder.resolve("out"))).containsPattern("<path d=\"M[^>]* class=\"area\"");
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
  @Thorough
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
