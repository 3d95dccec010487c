package io.itinera;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** The reference cases and real data that are kept beside the project, and not in it. */
public final class Shared {
  private static final Path FOLDER = Path.of("..", "shared");

  private Shared() {}

  public static Path path(String name) {
    Path path = FOLDER.resolve(name);
    require(Files.exists(path), path + " is absent");
    return path;
  }

  /** Skips the test when something is missing, except in CI, where it fails. */
  public static void require(boolean present, String message) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(present).as(message).isTrue();
    }
    Assumptions.assumeTrue(present, message);
  }
}
