package io.itinera.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.itinera.BadInputException;
import io.itinera.report.page.Assets;
import io.itinera.table.file.TextFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Serves the classroom page. A run's answer is a line of JSON, or a line for each generation. */
public final class Server implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String RESOURCES = "web/";
  private static final List<String> SCRIPTS =
      List.of(
          "address.js",
          "dom.js",
          "live-map.js",
          "disease-graph.js",
          "curves.js",
          "inspector.js",
          "learning.js",
          "page.js");
  private static final int MOST_BODY = 1 << 20;
  private static final int MOST_WAITING = 64;
  private static final int MOST_SECONDS = 30;

  /** A write is the only way to learn that a viewer has left, so a space is sent this often. */
  private static final int HEARTBEAT_MILLIS = 100;

  private static final byte[] END = {};

  private record Asset(String type, byte[] content) {
    Asset(String type, String text) {
      this(type + "; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private final HttpServer http;
  private final Catalogue catalogue;
  private final OriginCheck originCheck;
  private final Consumer<Throwable> faults;
  private final ThreadPoolExecutor runs;
  private final ExecutorService connections = Executors.newFixedThreadPool(2 * MOST_WAITING);
  private final Map<String, Asset> assets =
      Map.of(
          "/", new Asset("text/html", TextFiles.resource(RESOURCES + "index.html")),
          "/page.css",
              new Asset(
                  "text/css",
                  TextFiles.resource("report/charts.css")
                      + TextFiles.resource(RESOURCES + "page.css")),
          "/page.js",
              new Asset(
                  "text/javascript",
                  Assets.library()
                      + SCRIPTS.stream()
                          .map(name -> TextFiles.resource(RESOURCES + name))
                          .collect(Collectors.joining())));

  /**
   * Starts serving. Port 0 is any free one.
   *
   * @param data a second folder that may be read; null for the first one's {@code data}
   * @param faults hears of failures that are not the viewer's
   */
  public Server(
      String host,
      int port,
      Path folder,
      @Nullable Path data,
      int threads,
      Consumer<Throwable> faults)
      throws IOException {
    // The JDK's server reads these once. Without them it waits to fill packets, and for ever for a
    // request.
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "20");
    System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "300");
    this.faults = faults;
    InetAddress address = InetAddress.getAllByName(host)[0];
    originCheck = new OriginCheck(host, address.isLoopbackAddress());
    http = HttpServer.create(new InetSocketAddress(address, port), 4 * MOST_WAITING);
    catalogue = new Catalogue(folder, data);
    runs =
        new ThreadPoolExecutor(
            threads, threads, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MOST_WAITING));
    http.createContext("/", this::handle);
    http.setExecutor(connections);
    http.start();
  }

  public int port() {
    return http.getAddress().getPort();
  }

  /** The runs that are under way or waiting. */
  int busy() {
    return runs.getActiveCount() + runs.getQueue().size();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      var request = exchange.getRequestHeaders();
      String path = String.valueOf(exchange.getRequestURI().getPath());
      boolean posted = exchange.getRequestMethod().equals("POST");
      exchange
          .getResponseHeaders()
          .set(
              "Content-Security-Policy",
              "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none';"
                  + " frame-ancestors 'none'");
      exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
      exchange.getResponseHeaders().set("Cache-Control", "no-store");
      if (!originCheck.admits(request.getFirst("Host"), request.getFirst("Origin"))) {
        refuse(
            exchange,
            403,
            "This page is only for its own address. To serve it under another name, give that with"
                + " --host.");
      } else if (exchange.getRequestMethod().equals("GET") && assets.containsKey(path)) {
        reply(exchange, 200, requireNonNull(assets.get(path)));
      } else if (posted && path.matches("/api/(catalogue|run|person|summary|scenario|calibrate)")) {
        receive(exchange, path.substring("/api/".length()));
      } else {
        refuse(exchange, 404, "There is nothing at this address.");
      }
    }
  }

  private void receive(HttpExchange exchange, String task) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(MOST_BODY + 1);
    if (body.length > MOST_BODY) {
      refuse(
          exchange,
          413,
          "The scenario is larger than 1 MB. Put it in the folder that is served, or move its"
              + " tables into files there.");
      return;
    }
    Connection connection = new Connection(MOST_SECONDS);
    try {
      RunRequest request = JSON.readValue(body, RunRequest.class);
      if (request == null) {
        refuse(exchange, 400, "The request is empty.");
        return;
      }
      runs.execute(() -> work(task, request, connection));
      stream(exchange, connection);
    } catch (JsonProcessingException e) {
      refuse(
          exchange,
          400,
          "The address has settings that are not understood. Choose the scenario from the menu"
              + " again.");
    } catch (RejectedExecutionException e) {
      refuse(exchange, 503, "The server is busy. Try again in a moment.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      connection.leave();
    }
  }

  private static void stream(HttpExchange exchange, Connection connection)
      throws IOException, InterruptedException {
    exchange.getResponseHeaders().set("Content-Type", "application/x-ndjson");
    exchange.sendResponseHeaders(200, 0);
    OutputStream out = exchange.getResponseBody();
    for (byte[] part = connection.next(HEARTBEAT_MILLIS);
        part == null || part.length > 0;
        part = connection.next(HEARTBEAT_MILLIS)) {
      out.write(part == null ? new byte[] {' '} : part);
      out.flush();
    }
  }

  private void work(String task, RunRequest request, Connection connection) {
    Consumer<Object> send =
        value -> {
          connection.send(json(value));
          connection.send(new byte[] {'\n'});
        };
    try {
      connection.begin();
      switch (task) {
        case "catalogue" -> send.accept(catalogue.catalogue());
        case "calibrate" -> new LiveCalibration(request, catalogue, connection, send).run();
        case "run" -> send.accept(new ClassroomRun(request, catalogue, connection).epidemic());
        case "person" ->
            send.accept(new ClassroomRun(request, catalogue, connection).story(request.person()));
        case "summary" -> send.accept(new ClassroomRun(request, catalogue, connection).summary());
        default -> send.accept(new ClassroomRun(request, catalogue, connection).scenarioFile());
      }
    } catch (BadInputException e) {
      send.accept(Map.of("error", catalogue.discreet(String.valueOf(e.getMessage()))));
    } catch (CancellationException e) {
      // Nobody is there to tell.
    } catch (OutOfMemoryError e) {
      send.accept(
          Map.of("error", "The server ran out of memory. Use fewer people, days or regions."));
    } catch (RuntimeException e) {
      faults.accept(e);
      send.accept(
          Map.of(
              "error",
              "This is a fault in Itinera, not in your input. The server's terminal has the"
                  + " details."));
    } finally {
      connection.send(END);
    }
  }

  private static byte[] json(Object value) {
    try {
      return JSON.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void refuse(HttpExchange exchange, int status, String message) throws IOException {
    reply(exchange, status, new Asset("application/json", json(Map.of("error", message))));
  }

  private static void reply(HttpExchange exchange, int status, Asset asset) throws IOException {
    boolean bare = exchange.getRequestMethod().equals("HEAD");
    exchange.getResponseHeaders().set("Content-Type", asset.type());
    exchange.sendResponseHeaders(status, bare ? -1 : asset.content().length);
    exchange.getResponseBody().write(asset.content(), 0, bare ? 0 : asset.content().length);
  }

  @Override
  public void close() {
    http.stop(0);
    connections.shutdownNow();
    runs.shutdownNow();
    try {
      catalogue.close();
    } catch (IOException e) {
      faults.accept(e);
    }
  }
}
