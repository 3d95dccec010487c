package io.itinera.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.itinera.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Downloads of a made-up file from a server on loopback that misbehaves on request. */
class DownloaderTest {
  private static final byte[] CONTENT = "hello world\n".getBytes(StandardCharsets.UTF_8);

  /** The id is what 'git hash-object' gives. */
  private static final Source SOURCE =
      new Source(
          "owner/name",
          "c0ffee",
          "some folder/a.csv",
          "3b18e512dba79e4c8300dd08aeb37f8e728b8dad",
          CONTENT.length,
          Path.of("a.csv"));

  @TempDir Path raw;
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private HttpServer server;

  private Downloader serving(HttpHandler handler) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(
              exchange.getRequestURI().getPath()
                  + " "
                  + exchange.getRequestHeaders().getFirst("Range"));
          try (exchange) {
            handler.handle(exchange);
          }
        });
    server.start();
    return Downloader.of("http://127.0.0.1:" + server.getAddress().getPort());
  }

  private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.stop(0);
    }
  }

  @Test
  void aFileIsFetchedOnce() throws IOException {
    Downloader origin = serving(exchange -> send(exchange, 200, CONTENT));
    origin.bring(SOURCE, raw);
    origin.bring(SOURCE, raw);

    assertThat(raw.resolve("a.csv")).hasBinaryContent(CONTENT);
    assertThat(requests).containsExactly("/owner/name/c0ffee/some folder/a.csv null");
  }

  @Test
  void aBrokenDownloadGoesOnWhereItStopped() throws IOException {
    serving(
            exchange -> {
              if (requests.size() == 1) {
                exchange.sendResponseHeaders(200, CONTENT.length);
                exchange.getResponseBody().write(CONTENT, 0, 5);
                exchange.getResponseBody().flush();
                throw new IOException("the connection is dropped");
              }
              send(exchange, 206, Arrays.copyOfRange(CONTENT, 5, CONTENT.length));
            })
        .bring(SOURCE, raw);

    assertThat(raw.resolve("a.csv")).hasBinaryContent(CONTENT);
    assertThat(requests.get(1)).endsWith("bytes=5-");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hello", "HELLO", "a leftover that is too long"})
  void aLeftoverDoesNoHarmWhenTheServerIgnoresRanges(String leftover) throws IOException {
    Files.writeString(raw.resolve("a.csv.part"), leftover);
    serving(exchange -> send(exchange, 200, CONTENT)).bring(SOURCE, raw);

    assertThat(raw.resolve("a.csv")).hasBinaryContent(CONTENT);
    assertThat(raw.resolve("a.csv.part")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 100_000})
  void otherContentIsNotKept(int length) throws IOException {
    Downloader origin = serving(exchange -> send(exchange, 200, new byte[length]));

    assertThatThrownBy(() -> origin.bring(SOURCE, raw))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("hash");
    assertThat(raw).isEmptyDirectory();
  }

  @Test
  void aServerThatRefusesOrIsGoneIsNamed() throws IOException {
    Downloader origin = serving(exchange -> send(exchange, 404, CONTENT));
    assertThatThrownBy(() -> origin.bring(SOURCE, raw))
        .isInstanceOf(Downloader.Unreachable.class)
        .hasMessageContainingAll("404", "a.csv", "--from");
    server.stop(0);
    assertThatThrownBy(() -> origin.bring(SOURCE, raw)).isInstanceOf(Downloader.Unreachable.class);
    assertThat(raw).isEmptyDirectory();
  }

  @Test
  void aFolderIsSearchedByNameAndHashAndAUsersFileStays(@TempDir Path copies) throws IOException {
    assertThatThrownBy(() -> Downloader.of(copies.toString()).bring(SOURCE, raw))
        .hasMessageContainingAll("there is no a.csv", "some%20folder");
    Files.writeString(copies.resolve("a.csv"), "hello earth\n");
    assertThatThrownBy(() -> Downloader.of(copies.toString()).bring(SOURCE, raw))
        .hasMessageContaining("hash");
    Files.write(Files.createDirectory(copies.resolve("deeper")).resolve("a.csv"), CONTENT);
    Downloader.of(copies.toString()).bring(SOURCE, raw);
    assertThat(raw.resolve("a.csv")).hasBinaryContent(CONTENT);

    Files.writeString(raw.resolve("a.csv"), "mine");
    assertThatThrownBy(() -> Downloader.of(copies.toString()).bring(SOURCE, raw))
        .hasMessageContaining("Move it away");
    assertThat(raw.resolve("a.csv")).hasContent("mine");
  }
}
