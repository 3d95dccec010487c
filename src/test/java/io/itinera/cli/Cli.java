package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One call of the command line, in this process. */
public record Cli(int code, String out, String err) {
  public static final String QUICK = "-XX:TieredStopAtLevel=1";

  public static Cli call(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Cli(code, out.toString(), err.toString());
  }

  public static Cli succeed(Object... arguments) {
    Cli call = call(arguments);
    assertThat(call.code).as(call.err).isZero();
    return call;
  }

  /** The command line in a process of its own. */
  public static ProcessBuilder process(String heap, Object... arguments) {
    return new ProcessBuilder(
            Stream.concat(
                    Stream.of(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-Xmx" + heap,
                        "-XX:+UseParallelGC",
                        // Most of these end before the optimising compiler could pay.
                        QUICK,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName()),
                    Arrays.stream(arguments))
                .map(Object::toString)
                .collect(Collectors.toCollection(ArrayList::new)))
        .redirectErrorStream(true);
  }

  public void assertRefused(String... parts) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(err).contains(parts).doesNotContain("Exception", "\tat ");
  }

  public static void assertSameFiles(Path one, Path other, String... names) {
    for (String name : names) {
      assertThat(one.resolve(name)).hasSameBinaryContentAs(other.resolve(name));
    }
  }
}
