package io.itinera.results;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.Browser;
import io.itinera.Fixtures;
import io.itinera.problem.Place;
import io.itinera.report.page.Page;
import io.itinera.table.CsvOutput;
import io.itinera.table.Table;
import io.itinera.table.TableOptions;
import io.itinera.table.format.FileRows;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** One study's page, filled from the folders that src/studies/run.sh leaves. */
final class Sheet {
  private static final double MOST_RHAT = 1.05;
  private static final double LEAST_EFFECTIVE_SIZE = 200;
  private static final Pattern INTERVAL = Pattern.compile("(\\S+) \\((\\S+) to (\\S+)\\)");

  private final Path runs;
  private final Path folder;
  private final Browser browser;
  private final Map<String, String> blanks = new HashMap<>();

  Sheet(String study, Browser browser) throws IOException {
    runs = Path.of("results", "runs", "studies", study);
    folder = Files.createDirectories(Path.of("results", study));
    this.browser = browser;
  }

  /** The rows of a step's file whose cells have the values given after their columns. */
  List<Map<String, String>> rows(String file, String... where) {
    List<Map<String, String>> rows = new ArrayList<>();
    try (Table table = FileRows.open(runs.resolve(file), TableOptions.ours(Place.of(file)))) {
      while (table.next()) {
        if (IntStream.range(0, where.length / 2)
            .allMatch(k -> table.text(table.require(where[2 * k])).equals(where[2 * k + 1]))) {
          rows.add(
              table.columns().stream()
                  .collect(
                      Collectors.toMap(name -> name, name -> table.text(table.require(name)))));
        }
      }
    }
    return rows;
  }

  double sum(String file, String column, String... where) {
    return rows(file, where).stream()
        .mapToDouble(row -> Fixtures.number(row, column))
        .reduce(Double::sum)
        .orElseThrow();
  }

  /** A median and its 95% interval. */
  String interval(String format, double scale, String file, String... where) {
    return format(
        format + " (" + format + " to " + format + ")",
        scale * sum(file, "q50", where),
        scale * sum(file, "q025", where),
        scale * sum(file, "q975", where));
  }

  JsonNode json(String file) throws IOException {
    return new ObjectMapper().readTree(runs.resolve(file).toFile());
  }

  static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  void fill(String blank, String format, Object... values) {
    blanks.put(blank, format(format, values));
  }

  /** Fills a blank with a table, and writes it as CSV too. Cells are separated by bars. */
  void table(String name, List<String> lines) {
    writeCsv(name, lines.stream().map(line -> List.of(line.split("\\|", -1))).toList());
    List<String> shown = new ArrayList<>(lines);
    shown.add(1, lines.get(0).replaceAll("[^|]+", "---"));
    blanks.put(
        name,
        shown.stream()
            .map(line -> "| " + line.replace("|", " | ") + " |")
            .collect(Collectors.joining("\n")));
  }

  /** A column of intervals becomes three, and numbers lose their separators. */
  private void writeCsv(String name, List<List<String>> rows) {
    try (CsvOutput csv = new CsvOutput(Files.newOutputStream(folder.resolve(name + ".csv")))) {
      for (int row = 0; row < rows.size(); row++) {
        for (int k = 0; k < rows.get(0).size(); k++) {
          int column = k;
          String cell = rows.get(row).get(column).replaceAll("(?<=\\d),(?=\\d{3})", "");
          Matcher parts = INTERVAL.matcher(cell);
          if (rows.stream().noneMatch(other -> INTERVAL.matcher(other.get(column)).matches())) {
            csv.text(cell);
          } else if (row == 0) {
            csv.text(cell).text(cell + ": lower").text(cell + ": upper");
          } else if (parts.matches()) {
            csv.text(parts.group(1)).text(parts.group(2)).text(parts.group(3));
          } else {
            csv.text(cell).text("").text("");
          }
        }
        csv.endRow();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Stops the page, if a fit's figures may not be published. */
  static void requireConverged(String fit, double rhat, double effectiveSize) {
    if (!(rhat <= MOST_RHAT && effectiveSize >= LEAST_EFFECTIVE_SIZE)) {
      throw new IllegalStateException(
          format(
              "%s has not converged: R-hat %.3f, %.0f effective draws. Raise its budget.",
              fit, rhat, effectiveSize));
    }
  }

  /**
   * The interval in a file of a step with seed 1. It stops the page unless that holds the median
   * with seed 2, and the other way round.
   */
  String stableInterval(String format, String step, String file, String... where) {
    List<String> files = List.of(step + "-1/" + file, step + "-2/" + file);
    for (int k = 0; k < 2; k++) {
      double other = sum(files.get(1 - k), "q50", where);
      if (other < sum(files.get(k), "q025", where) || other > sum(files.get(k), "q975", where)) {
        throw new IllegalStateException(
            files + " differ by more than their intervals at " + List.of(where));
      }
    }
    return interval(format, 1, files.get(0), where);
  }

  /**
   * A picture of the nth figure under a heading of a step's report, with all its charts or those
   * named.
   */
  void figure(String name, String step, String heading, int nth, String... charts)
      throws IOException {
    browser.driver.manage().window().setSize(new org.openqa.selenium.Dimension(1100, 1600));
    browser.driver.get(
        runs.resolve(step).resolve("report.html").toAbsolutePath().toUri().toString());
    WebElement section =
        browser.driver.findElement(
            By.xpath(
                "//h2[starts-with(., '" + heading + "')]/following-sibling::section[" + nth + "]"));
    browser.driver.executeScript("arguments[0].scrollIntoView()", section);
    Browser.await("the charts", () -> !section.findElements(By.cssSelector("svg")).isEmpty());
    for (WebElement chart : section.findElements(By.tagName("figure"))) {
      if (charts.length > 0
          && !List.of(charts).contains(chart.getText().lines().findFirst().orElse(""))) {
        browser.driver.executeScript("arguments[0].remove()", chart);
      }
    }
    Files.write(
        folder.resolve(name + ".png"),
        section.getScreenshotAs(org.openqa.selenium.OutputType.BYTES));
  }

  /** A picture of the first figure of a page that is made for it. */
  void figure(String name, Page page, String heading) throws IOException {
    page.write(Files.createDirectories(runs.resolve(name)).resolve("report.html"));
    figure(name, name, heading, 1);
  }

  private void commands(String... steps) throws IOException {
    List<String> lines = new ArrayList<>(List.of("Command|Seconds of processor time"));
    for (String step : steps) {
      // Seconds on the clock, in the program and in the system; and then the command.
      List<String> record = Files.readAllLines(runs.resolve(step).resolve("step.txt"));
      lines.add(
          format(
              "`%s`|%.0f",
              record.get(1),
              Arrays.stream(record.get(0).split(" "))
                  .skip(1)
                  .mapToDouble(Double::parseDouble)
                  .sum()));
    }
    table("commands", lines);
  }

  /** Writes the page, with the commands of some steps. */
  void write(String... steps) throws IOException {
    if (steps.length > 0) {
      commands(steps);
    }
    String template = Files.readString(Path.of("src", "studies", folder.getFileName() + ".md"));
    Files.writeString(
        folder.resolve("README.md"),
        Pattern.compile("\\{\\{(.*?)}}")
            .matcher(template)
            .replaceAll(
                blank ->
                    Matcher.quoteReplacement(
                        requireNonNull(blanks.get(blank.group(1)), blank.group()))));
  }
}
