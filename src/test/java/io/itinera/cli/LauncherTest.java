package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher against stand-ins for Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path root;

  @BeforeEach
  void layOut() throws IOException {
    root = folder.resolve("a checkout");
    Fixtures.write(root.resolve("pom.xml"), "");
    Fixtures.write(root.resolve("src/main/A.java"), "");
    Files.copy(Path.of("itinera"), root.resolve("itinera"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createDirectories(folder.resolve("bin"));
    for (String tool :
        List.of("dirname", "readlink", "sed", "head", "tail", "find", "mkdir", "rm")) {
      Files.createSymbolicLink(
          folder.resolve("bin/" + tool),
          Path.of(Files.exists(Path.of("/usr/bin", tool)) ? "/usr/bin" : "/bin", tool));
    }
    Files.createSymbolicLink(folder.resolve("link"), root.resolve("itinera"));
  }

  private void install(String name, String script) {
    assertThat(
            Fixtures.write(folder.resolve("bin/" + name), "#!/bin/sh\n" + script)
                .toFile()
                .setExecutable(true))
        .isTrue();
  }

  private void installJava(String version) {
    install(
        "java",
        "if [ \"$1\" = -version ]; then echo 'openjdk version \""
            + version
            + "\"' >&2; else printf '<%s>' \"$@\"; fi");
  }

  private String launch(int code) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(folder.resolve("link").toString(), "run", "my file")
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().clear();
    builder
        .environment()
        .putAll(
            Map.of("PATH", folder.resolve("bin").toString(), "JAVA_OPTS", "-Xmx1g -XX:+UseG1GC"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(code);
    return output;
  }

  @Test
  void saysWhatIsMissing() throws Exception {
    assertThat(launch(1)).contains("Java 17 or later is needed", "not found");
    installJava("1.8.0_402");
    assertThat(launch(1)).contains("Java 17 or later is needed", "older");
    installJava("21.0.2");
    assertThat(launch(1)).contains("Maven is needed");
  }

  @Test
  void buildsQuietlyAndOnlyWhenStale() throws Exception {
    installJava("17");
    install("mvn", "echo chatter; echo jar > target/itinera.jar");
    assertThat(launch(0))
        .contains("Building", "<-Xmx1g><-XX:+UseG1GC>", "<run><my file>")
        .doesNotContain("chatter", "ParallelGC");
    assertThat(launch(0)).doesNotContain("Building");
    assertThat(root.resolve("target/itinera.jar").toFile().setLastModified(1000)).isTrue();
    install("mvn", "echo broken; exit 1");
    assertThat(launch(1)).contains("broken", "the build failed");
  }
}
