package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import java.io.File;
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
        List.of(
            "dirname",
            "readlink",
            "sed",
            "head",
            "tail",
            "find",
            "mkdir",
            "grep",
            "rm",
            "mv",
            "mktemp",
            "cksum")) {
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

  /** It writes an archive of classes when asked to, and notes each time in the file dumps. */
  private void installJava(String version) {
    install(
        "java",
        """
        case "$*" in
          -version) echo 'openjdk version "%s"' >&2 ;;
          *-Xshare:dump*)
            echo >>dumps
            for word; do
              case $word in -XX:SharedArchiveFile=*) echo classes >"${word#*=}" ;; esac
            done
            [ ! -f refuse ] ;;
          *) printf '<%%s>' "$@" ;;
        esac
        """
            .formatted(version));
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

  @Test
  void archivesClassesOnceForEachJarAndJava() throws Exception {
    installJava("17");
    install("mvn", "echo jar > target/itinera.jar");
    assertThat(launch(0)).contains("<-XX:SharedArchiveFile=" + root.resolve("target"));
    assertThat(launch(0)).startsWith("<-XX").contains("SharedArchiveFile");
    assertThat(Files.readAllLines(folder.resolve("dumps"))).hasSize(1);
    installJava("21");
    launch(0);
    assertThat(Files.readAllLines(folder.resolve("dumps"))).hasSize(2);
    for (File archive :
        root.resolve("target").toFile().listFiles((parent, name) -> name.endsWith(".jsa"))) {
      assertThat(archive.setLastModified(1000)).isTrue();
    }
    assertThat(launch(0)).contains("SharedArchiveFile");
    assertThat(Files.readAllLines(folder.resolve("dumps"))).hasSize(3);
    assertThat(root.resolve("target").toFile().list())
        .hasSize(4)
        .allMatch(name -> name.matches("itinera.jar|build.log|classes-\\d+.jsa"));
  }

  @Test
  void runsQuietlyWithoutAnArchiveThatCannotBeMade() throws Exception {
    installJava("17");
    install("mvn", "echo jar > target/itinera.jar");
    Fixtures.write(folder.resolve("refuse"), "");
    launch(0);
    assertThat(launch(0)).startsWith("<-XX").endsWith("<run><my file>").doesNotContain("Archive");
    assertThat(Files.readAllLines(folder.resolve("dumps"))).hasSize(1);
    // As in a folder that cannot be written to.
    installJava("21");
    Files.delete(folder.resolve("bin/mktemp"));
    install("mktemp", "echo 'Permission denied' >&2; exit 1");
    assertThat(launch(0)).startsWith("<-XX").endsWith("<run><my file>").doesNotContain("Archive");
  }
}
