package io.itinera.cli;

import io.itinera.problem.Place;
import io.itinera.web.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code itinera serve}. */
@Command(
    name = "serve",
    description = "Serve the classroom page, which needs no network.",
    footer = "%nExample: itinera serve --port 8080")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
  private static final int USUAL_PORT = 8080;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "The folder whose scenarios and lessons are offered (default: this one).")
  private Path folder = Path.of(".");

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Default: 8080, or any free one if that is taken.")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "Default: 127.0.0.1. With 0.0.0.0, anybody on the network can use the page and read the"
              + " folder's tables.")
  private String host = "127.0.0.1";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "What $${data} stands for (default: data, in the folder).")
  private @Nullable Path data;

  @Override
  public Integer call() throws InterruptedException {
    for (Path given : data == null ? List.of(folder) : List.of(folder, data)) {
      if (!Files.isDirectory(given)) {
        throw Place.of(given).problem("there is no such folder", "Check the path.");
      }
    }
    Server server = start(port == null ? USUAL_PORT : port);
    Runtime.getRuntime().addShutdownHook(new Thread(server::close));
    String shown =
        host.equals("0.0.0.0") ? "localhost" : host.contains(":") ? "[" + host + "]" : host;
    spec.commandLine()
        .getOut()
        .println("Open http://" + shown + ":" + server.port() + "/ in a browser. Ctrl-C stops it.");
    Thread.currentThread().join();
    return 0;
  }

  private Server start(int wanted) {
    if (wanted < 0 || wanted > 65_535) {
      throw Place.of("--port")
          .problem(wanted + " is out of range", "Use a number from 0 to 65535.");
    }
    try {
      return new Server(
          host,
          wanted,
          folder,
          data,
          Math.max(2, Runtime.getRuntime().availableProcessors()),
          fault -> fault.printStackTrace(spec.commandLine().getErr()));
    } catch (IOException e) {
      if (port == null && wanted != 0) {
        return start(0);
      }
      throw Place.of(host + ":" + wanted)
          .problem(
              "the page cannot be served here (" + e.getMessage() + ")",
              "Choose another --port, or a --host that is this machine's.");
    }
  }
}
