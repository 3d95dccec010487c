package io.itinera;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/**
 * Headless Chromium, which fails a test on anything in its console or any request to another host.
 */
public final class Browser implements AutoCloseable {
  public final ChromeDriver driver;

  public Browser(Path downloads) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(program("chromium", "chromium-browser", "google-chrome"))
            .addArguments(
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--window-size=1280,860",
                // No name resolves, so a request to the outside fails and shows in the console.
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(program("chromedriver"))
                .build(),
            options);
  }

  private static File program(String... names) {
    Optional<Path> found =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .flatMap(bin -> Stream.of(names).map(name -> Path.of(bin, name)))
            .filter(Files::isExecutable)
            .findFirst();
    Shared.require(found.isPresent(), names[0] + " is not on the PATH");
    return found.orElseThrow().toFile();
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  public String text(String selector) {
    return find(selector).getDomProperty("textContent");
  }

  /** Sets a slider or a menu, as a viewer's hand would. */
  public void set(String selector, Object value) {
    driver.executeScript(
        "arguments[0].value = arguments[1]; for (const type of ['input', 'change'])"
            + " arguments[0].dispatchEvent(new Event(type))",
        find(selector),
        value.toString());
  }

  public static void await(String what, BooleanSupplier condition) {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertThat(tries).as(what).isLessThan(2000);
      java.util.concurrent.locks.LockSupport.parkNanos(30_000_000);
    }
  }

  public void assertClean() {
    assertThat(driver.manage().logs().get("browser").getAll()).isEmpty();
    assertThat(
            (List<?>)
                driver.executeScript(
                    "return performance.getEntriesByType('resource').map(r => r.name).filter(n =>"
                        + " !n.startsWith(location.origin))"))
        .isEmpty();
    assertThat(find("body").getText()).doesNotContain("NaN", "undefined");
  }

  @Override
  public void close() {
    driver.quit();
  }
}
