package io.itinera.web;

import io.itinera.Browser;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Run by src/bench/page.sh. It times a real browser and 30 viewers against a server on loopback.
 */
public final class PageBenchmark {
  private static final String SLIDE =
      """
      const done = arguments[1], slider = document.querySelector("input[name=contactsPerDay]"), start = performance.now();
      slider.value = arguments[0];
      slider.dispatchEvent(new Event("input"));
      new MutationObserver((_, observer) => {
        if (document.body.ariaBusy !== "false") return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - start + 1e-6)));
      }).observe(document.body, { attributes: true });
      """;

  private PageBenchmark() {}

  private static void print(String what, double[] millis) {
    System.out.printf(
        Locale.ROOT,
        "%s: median %.0f ms, slowest %.0f ms, of %d%n",
        what,
        StatUtils.percentile(millis, 50),
        StatUtils.max(millis),
        millis.length);
  }

  public static void main(String[] arguments) throws Exception {
    String address = "http://127.0.0.1:" + Integer.parseInt(arguments[0]) + "/";
    try (Browser browser = new Browser(Path.of("target"))) {
      for (String query : List.of("", "do=trips.20.city")) {
        browser.driver.get("about:blank");
        browser.driver.get(address + "#" + query);
        Browser.await(
            "the page", () -> "false".equals(browser.find("body").getDomAttribute("aria-busy")));
        print(
            "Slider to redrawn page, playing" + (query.isEmpty() ? "" : ", with a baseline"),
            IntStream.range(0, 20)
                .mapToDouble(
                    k -> (Double) browser.driver.executeAsyncScript(SLIDE, "" + (0.5 + 0.02 * k)))
                .toArray());
      }
    }
    HttpClient client = HttpClient.newHttpClient();
    List<Double> waits = new CopyOnWriteArrayList<>();
    for (int round = 0; round < 5; round++) {
      long start = System.nanoTime();
      IntStream.range(30 * round, 30 * round + 30)
          .mapToObj(
              seed ->
                  client
                      .sendAsync(
                          HttpRequest.newBuilder(URI.create(address + "api/run"))
                              .POST(
                                  HttpRequest.BodyPublishers.ofString(
                                      "{\"scenario\": \"example/five-towns\", \"seed\": \""
                                          + seed
                                          + "\"}"))
                              .build(),
                          HttpResponse.BodyHandlers.ofString())
                      .thenAccept(
                          response -> {
                            if (response.body().contains("\"dots\"")) {
                              waits.add((System.nanoTime() - start) / 1e6);
                            }
                          }))
          .toList()
          .forEach(CompletableFuture::join);
    }
    print(
        "30 viewers at once, 5 times; served",
        waits.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
