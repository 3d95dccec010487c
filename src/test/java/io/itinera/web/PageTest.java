package io.itinera.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Browser;
import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

/** The classroom page, used as a viewer would. */
class PageTest {
  private static final String HOSTILE = "<script>console.error(1)</script><img src=x>";

  @TempDir static Path folder;
  private static final List<Throwable> faults = new CopyOnWriteArrayList<>();
  private static Server server;
  private static Browser browser;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser(folder);
    server = new Server("127.0.0.1", 0, folder, null, 2, faults::add);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
      server.close();
    }
  }

  @AfterEach
  void nothingWentWrong() {
    browser.assertClean();
    assertThat(faults).isEmpty();
  }

  private static void open(String query) {
    browser.driver.get("about:blank");
    browser.driver.get("http://127.0.0.1:" + server.port() + "/#" + query);
    settle();
  }

  private static void settle() {
    Browser.await(
        "an answer", () -> "false".equals(browser.find("body").getDomAttribute("aria-busy")));
  }

  /** The numbers in the headline on the last day: infections, and any averted. */
  private static List<Long> atTheEnd() {
    settle();
    assertThat(browser.text("#problem")).isEmpty();
    browser.set("#day", 9999);
    return browser.driver.findElements(By.cssSelector("#headline output")).stream()
        .map(
            output ->
                Long.parseLong(output.getText().replaceAll("\\D", ""))
                    * (output.getText().contains("added") ? -1 : 1))
        .toList();
  }

  private static List<Long> with(String slider, double value) {
    browser.set("input[name=" + slider + "]", value);
    return atTheEnd();
  }

  private static void lesson(String name) {
    open("scenario=lesson/" + name);
    browser.find("summary").click();
    assertThat(browser.find("#notice").getText()).isNotEmpty();
    assertThat(browser.text("#lesson")).contains("?", "Try:");
  }

  private static int dyingOut() {
    settle();
    return Integer.parseInt(browser.text("#inspector").replaceFirst(" of 30 runs.*", ""));
  }

  @Test
  void chance() {
    lesson("chance");
    assertThat(browser.text("#r0")).isEqualTo("2");
    Chance.assertShare("runs that die out", dyingOut(), 30, 0.5);
    with("firstCases", 10);
    assertThat(dyingOut()).isLessThan(2);
    with("R0", 3.5);
    assertThat(browser.text("#r0")).isEqualTo("3.5");
  }

  @Test
  @Thorough
  void silentSpread() {
    lesson("silent-spread");
    assertThat(atTheEnd().get(0)).isGreaterThan(800);
    assertThat(with("silentShare", 0.1).get(0)).isLessThan(150);
    assertThat(with("daysBeforeSymptoms", 4).get(0)).isGreaterThan(800);
  }

  @Test
  @Thorough
  void travelBans() {
    lesson("travel-bans");
    assertThat(Math.abs(atTheEnd().get(2))).isLessThan(500);
    assertThat(with("stopped", 0.99).get(0)).isGreaterThan(15_000);
    assertThat(with("stopped", 1).get(0)).isZero();
  }

  @Test
  @Thorough
  void lockdownTiming() {
    lesson("lockdown-timing");
    assertThat(with("firstDay", 45).get(2))
        .isGreaterThan(3 * with("firstDay", 10).get(2))
        .isGreaterThan(with("firstDay", 70).get(2));
  }

  @Test
  @Thorough
  void superspreading() {
    lesson("superspreading");
    int uneven = dyingOut();
    assertThat(browser.text("#inspector")).containsPattern("[78]\\d% of the cases infect nobody");
    with("evenness", 5);
    assertThat(dyingOut()).isLessThan(uneven - 5);
  }

  @Test
  @Thorough
  void reportedCases() {
    lesson("reported-cases");
    assertThat(browser.text("#key")).contains("reported cases");
    assertThat(with("found", 1)).isEqualTo(with("delay", 15));
  }

  private static Path download(String button, String name) throws IOException {
    Files.deleteIfExists(folder.resolve(name));
    browser.find(button).click();
    Browser.await(name, () -> folder.resolve(name).toFile().length() > 0);
    return folder.resolve(name);
  }

  @Test
  void aCordonIsKeptInTheAddressAndItsNumbersAreThoseOfRun() throws IOException {
    open("seed=7&set.contactsPerDay=0.45");
    long baseline = atTheEnd().get(0);
    browser.set("#day", 2);
    browser.driver.findElements(By.cssSelector("#map .name")).get(4).click();
    browser.find("#do-cordon").click();
    List<Long> numbers = atTheEnd();
    assertThat(browser.driver.getCurrentUrl()).contains("seed=7", "do=cordon.2.port");
    assertThat(browser.text("#key")).contains("without the change");

    browser.driver.navigate().refresh();
    List<Long> overall = atTheEnd();
    assertThat(overall.get(0) + overall.get(2)).isEqualTo(baseline);
    assertThat(overall.get(2)).isGreaterThan(10_000);

    Cli.succeed(
        "run", download("#save-scenario", "scenario.yaml"), "--out", folder.resolve("results"));
    assertThat(download("#save-summary", "summary.csv"))
        .hasSameBinaryContentAs(folder.resolve("results/summary.csv"));
    List<Map<String, String>> rows = Fixtures.rows(folder.resolve("results/summary.csv"));
    ToLongFunction<String> infections =
        region ->
            rows.stream()
                .filter(
                    row ->
                        row.get("region").equals(region) && row.get("measure").equals("infections"))
                .mapToLong(row -> Long.parseLong(row.get("mean")))
                .sum();
    assertThat(List.of(overall.get(0), numbers.get(0)))
        .containsExactly(infections.applyAsLong("all"), infections.applyAsLong("port"));
    assertThat(browser.text("#graph").replace(",", ""))
        .endsWith(
            "recovered"
                + rows.stream()
                    .filter(row -> row.get("measure").equals("recovered"))
                    .reduce((a, b) -> b)
                    .orElseThrow()
                    .get("mean"));
    assertThat(download("#save-charts", "charts.svg"))
        .content()
        .contains("<svg", "people a day", "stroke=\"rgb(213, 94, 0)\"");
  }

  @Test
  void theKeyboardStepsAndAStoryLeadsToTheInfector() {
    open("");
    browser.set("#day", 40);
    browser.find("body").sendKeys(org.openqa.selenium.Keys.ARROW_RIGHT);
    assertThat(browser.text("#date")).startsWith("Day 41");
    browser.find("#somebody").click();
    Browser.await("a story", () -> browser.text("#inspector").contains("Infected on"));
    String person = browser.text("#inspector strong").toLowerCase(Locale.ROOT);
    browser.find("#inspector .link").click();
    Browser.await(
        "the infector's story",
        () -> browser.text("#inspector").matches(".*Infects \\d+: .*" + person + ".*"));
  }

  @Test
  void anUploadedScenarioKeepsItsNamesAsTextAndItsSlipsAreShown() {
    open("");
    String yaml =
        Fixtures.HEAD
            + "name: '"
            + HOSTILE
            + "'\ndays: 20\nregions: [{id: '<script>', name: '"
            + HOSTILE
            + "', population: 50}]\n"
            + "disease: sir\n"
            + "parameters: {beta: 2, gamma: 0.2}\n"
            + "initial: [{state: I, count: 5}]\n";
    browser.find("#upload").sendKeys(Fixtures.write(folder.resolve("mine.yaml"), yaml).toString());
    Browser.await("the upload", () -> browser.text("#lesson").contains(HOSTILE));
    assertThat(browser.text("#map .name")).isEqualTo(HOSTILE);
    browser.set("#region", 0);
    browser.find("#do-contacts").click();
    settle();
    // Somebody sits near the middle of the only circle, and some pixel of a short row is theirs.
    for (int x = 112; x < 300 && !browser.text("#inspector").contains("lives in"); x += 4) {
      new org.openqa.selenium.interactions.Actions(browser.driver, java.time.Duration.ZERO)
          .moveToElement(browser.find("#map"), x - 100, -30)
          .click()
          .perform();
    }
    Browser.await("a story", () -> browser.text("#inspector").contains("lives in " + HOSTILE));
    assertThat(browser.driver.findElements(By.cssSelector("body script, img"))).isEmpty();

    browser
        .find("#upload")
        .sendKeys(
            Fixtures.write(folder.resolve("slip.yaml"), yaml.replace("days:", "dayz:")).toString());
    Browser.await(
        "the problem", () -> browser.text("#problem").contains("line 4, dayz: unknown key"));
  }

  @Test
  @Thorough
  void abcNarrowsThePriorGenerationByGeneration() {
    open("scenario=abc");
    browser.set("#generation", 0);
    assertThat(browser.text("#generation-title")).contains("prior");
    double prior = widthOfDaysInBed();
    browser.set("#generation", 999);
    assertThat(browser.text("#generation-title")).contains("the last");
    assertThat(widthOfDaysInBed()).isLessThan(prior / 2);
  }

  private static double widthOfDaysInBed() {
    Matcher range =
        Pattern.compile("Days in bed: \\S+ \\(95%: (\\S+) to (\\S+)\\)")
            .matcher(browser.text("#posteriors"));
    assertThat(range.find()).isTrue();
    return Double.parseDouble(range.group(2)) - Double.parseDouble(range.group(1));
  }

  @Test
  void aVariantTakesOver() {
    lesson("variant-takeover");
    long withIt = atTheEnd().get(0);
    assertThat(browser.text("#graph")).contains("E_old", "I_new", "R_new");
    assertThat(with("advantage", 1).get(0)).isLessThan(withIt * 3 / 4);
  }

  @Test
  void aStorySaysWhereSomebodyWasInfected() {
    lesson("settings");
    browser.set("#day", 25);
    browser.find("#somebody").click();
    Browser.await("a story", () -> browser.text("#inspector").contains("Infected on"));
    assertThat(browser.text("#inspector"))
        .containsPattern("Infected on .* (at home|at school|at work|out and about) in The town");
  }
}
