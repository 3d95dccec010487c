package io.itinera.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Text that ships in the jar. */
public final class Resources {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";

  private Resources() {}

  public static String version() {
    return text("version.txt").strip();
  }

  /** d3, and the charts and maps that are built on it. */
  public static String library() {
    return String.join("\n", text(D3), text("charts.js"), text("maps.js"));
  }

  /** A name is relative to this package unless it begins with a slash. */
  public static String text(String name) {
    try (InputStream in = requireNonNull(Resources.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
