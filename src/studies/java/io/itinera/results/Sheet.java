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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** One study's page, filled from the folders that src/studies/run.sh leaves. */
final class Sheet {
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
    List<String> header = List.of(lines.get(0).split("\\|", -1));
    try (CsvOutput csv = new CsvOutput(folder.resolve(name + ".csv"), header)) {
      for (String line : lines.subList(1, lines.size())) {
        Arrays.stream(line.split("\\|", -1)).forEach(csv::text);
        csv.endRow();
      }
    }
    List<String> shown = new ArrayList<>(lines);
    shown.add(1, String.join("|", Collections.nCopies(header.size(), "---")));
    blanks.put(
        name,
        shown.stream()
            .map(line -> "| " + line.replace("|", " | ") + " |")
            .collect(Collectors.joining("\n")));
  }

  void heldOut(String... steps) throws IOException {
    List<String> lines =
        new ArrayList<>(List.of("Held-out weeks|WAPE|Naive|WIS|Naive WIS|In the 95% band"));
    for (String step : steps) {
      JsonNode scores = json(step + "/scores.json").get("heldOut");
      boolean several = Set.copyOf(scores.findValuesAsText("measure")).size() > 1;
      for (JsonNode score : scores) {
        Function<String, Double> at = path -> score.at(path).asDouble();
        lines.add(
            format(
                "%s, %s|%.1f%%|%.1f%%|%,.1f|%,.1f|%.0f of %.0f",
                several ? step + ", " + score.get("measure").asText() : step,
                score.get("level").asText().equals("all") ? "total" : "by region",
                at.apply("/model/wape"),
                at.apply("/naive/wape"),
                at.apply("/model/wis"),
                at.apply("/naive/wis"),
                at.apply("/model/coverage95") * at.apply("/observations"),
                at.apply("/observations")));
      }
    }
    table("held-out", lines);
  }

  /** A picture of the nth figure under a heading of a step's report. */
  void figure(String name, String step, String heading, int nth) throws IOException {
    browser.driver.manage().window().setSize(new org.openqa.selenium.Dimension(1100, 1600));
    browser.driver.get(
        runs.resolve(step).resolve("report.html").toAbsolutePath().toUri().toString());
    WebElement section =
        browser.driver.findElement(
            By.xpath(
                "//h2[starts-with(., '" + heading + "')]/following-sibling::section[" + nth + "]"));
    browser.driver.executeScript("arguments[0].scrollIntoView()", section);
    Browser.await("the charts", () -> !section.findElements(By.cssSelector("svg")).isEmpty());
    Files.write(
        folder.resolve(name + ".png"),
        section.getScreenshotAs(org.openqa.selenium.OutputType.BYTES));
  }

  /** A picture of the first figure of a page that is made for it. */
  void figure(String name, Page page, String heading) throws IOException {
    page.write(Files.createDirectories(runs.resolve(name)).resolve("report.html"));
    figure(name, name, heading, 1);
  }

  String seconds(String step) throws IOException {
    return Files.readAllLines(runs.resolve(step).resolve("step.txt")).get(0);
  }

  void write(String... steps) throws IOException {
    List<String> lines = new ArrayList<>(List.of("Command|Seconds on two cores"));
    for (String step : steps) {
      List<String> record = Files.readAllLines(runs.resolve(step).resolve("step.txt"));
      lines.add("`" + record.get(1) + "`|" + record.get(0));
    }
    if (steps.length > 0) {
      table("commands", lines);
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
