package io.itinera.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.Browser;
import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.cli.Cli;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerTest {
  private static final String SIR =
      Fixtures.HEAD
          + "days: 30\n"
          + "disease: sir\n"
          + "parameters: {beta: 0.6, gamma: 0.2}\n"
          + "initial: [{region: all, state: I, count: 9}]\n";
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;
  private final List<Throwable> faults = new CopyOnWriteArrayList<>();
  private final HttpClient client = HttpClient.newHttpClient();
  private Server server;

  @BeforeEach
  void start() throws IOException {
    Fixtures.write(folder.resolve("served/regions.csv"), "id,population\nA,300\nB,200\n");
    Fixtures.write(folder.resolve("private.csv"), "id,population\nSecret,5\n");
    server = new Server("127.0.0.1", 0, folder.resolve("served"), null, 2, faults::add);
  }

  @AfterEach
  void stop() {
    server.close();
    assertThat(faults).isEmpty();
  }

  private JsonNode ask(String task, Object request) throws Exception {
    return JSON.readTree(
        client
            .send(
                HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + server.port() + "/api/" + task))
                    .POST(HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(request)))
                    .build(),
                HttpResponse.BodyHandlers.ofString())
            .body());
  }

  private Socket send(String headers, String body) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
    socket
        .getOutputStream()
        .write(
            ("POST /api/run HTTP/1.1\r\n"
                    + headers.replace("PORT", "" + server.port()).replace(" / ", "\r\n")
                    + "\r\nContent-Length: "
                    + body.length()
                    + "\r\n\r\n"
                    + body)
                .getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  private static String status(Socket socket) throws IOException {
    return new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8).substring(9);
  }

  @ParameterizedTest
  @CsvSource({
    "Host: localhost:PORT / Origin: http://localhost:PORT,200",
    "Host: elsewhere.test:PORT,403",
    "Host: localhost.elsewhere.test,403",
    "Host: localhost:PORT / Origin: http://elsewhere.test,403",
    "Host: localhost:PORT / Origin: null,403",
    "Host: localhost:PORT / Origin: http://localhost:1,403"
  })
  void checksHostAndOrigin(String headers, String expected) throws IOException {
    try (Socket socket = send(headers, "{}")) {
      assertThat(status(socket)).isEqualTo(expected);
    }
  }

  @Test
  void readsOnlyUnderItsFolder() throws Exception {
    Files.createSymbolicLink(folder.resolve("served/link.csv"), folder.resolve("private.csv"));
    assertThat(ask("run", Map.of("text", SIR + "regions: regions.csv")).get("ids")).hasSize(2);
    for (Object path :
        List.of(
            "../private.csv",
            "../absent.csv",
            folder.resolve("private.csv"),
            "link.csv",
            "'${data}/../../private.csv'")) {
      assertThat(ask("run", Map.of("text", SIR + "regions: " + path)).get("error").asText())
          .containsAnyOf("outside the folder", "there is no file")
          .doesNotContain("Secret", "Did you mean");
    }
    Fixtures.write(folder.resolve("outside.yaml"), SIR + "regions: served/regions.csv");
    assertThat(ask("run", Map.of("scenario", "file/../outside.yaml")).get("error").asText())
        .contains("outside the folder");
  }

  @Test
  void offersATeachersLessonAndSeesItsEdits() throws Exception {
    Fixtures.write(folder.resolve("served/towns.yaml"), SIR + "regions: regions.csv");
    Path lesson =
        Fixtures.write(
            folder.resolve("served/week1/mine.yaml"),
            "format: 1\n"
                + "lesson: Mine\n"
                + "question: Why?\n"
                + "try: This\n"
                + "notice: That\n"
                + "scenario: ../towns.yaml\n"
                + "sliders: {beta: {from: 0, to: 1}}");
    assertThat(Cli.succeed("check", lesson).out()).contains("Mine", "is valid");
    assertThat(ask("catalogue", Map.of()).get("lessons").findValuesAsText("id"))
        .hasSize(9)
        .endsWith("file/week1/mine.yaml");
    Map<String, String> request = Map.of("scenario", "file/week1/mine.yaml");
    assertThat(ask("run", request).get("ids")).hasSize(2);
    Fixtures.write(folder.resolve("served/regions.csv"), "id,population\nA,300\n");
    assertThat(ask("run", request).get("ids")).hasSize(1);
  }

  @Test
  @Thorough
  void everyExampleRunsWithEachCounterfactual() throws Exception {
    for (String id : ask("catalogue", Map.of()).get("examples").findValuesAsText("id")) {
      JsonNode answer = ask("run", Map.of("scenario", id));
      assertThat(answer.has("dots")).as(id + answer.path("error")).isTrue();
      for (JsonNode name :
          id.endsWith("andalusia") ? List.<JsonNode>of() : answer.get("counterfactuals")) {
        assertThat(ask("run", Map.of("scenario", id, "counterfactual", name)).has("baseline"))
            .as(id + name)
            .isTrue();
      }
    }
    assertThat(ask("scenario", Map.of("scenario", "example/andalusia")).get("name").asText())
        .isEqualTo("scenario.zip");
  }

  /** With everybody followed, the dots are the run: their states add up to its counts. */
  @ParameterizedTest
  @CsvSource({"fast,visit", "plain,visit", "fast,relocate", "plain,relocate"})
  void theDotsAreTheAgents(String engine, String movement) throws Exception {
    JsonNode answer =
        ask(
            "run",
            Map.of(
                "text",
                SIR
                    + "regions: regions.csv\nengine: "
                    + engine
                    + "\nmobility: {movement: "
                    + movement
                    + ", rows: [{origin: A, destination: B, trips: 30}, {origin: B, destination: A,"
                    + " trips: 30}]}"));
    for (int day = 0; day < 30; day++) {
      int infectious = 0;
      for (JsonNode changes : answer.at("/dots/changes")) {
        int state = 0;
        for (int k = 0; k < changes.size() && changes.get(k).asInt() <= day; k += 3) {
          state = changes.get(k + 1).asInt();
        }
        infectious += state == 1 ? 1 : 0;
      }
      assertThat(infectious).isEqualTo(answer.at("/run/I/0/" + day).asInt());
    }
    if (movement.equals("visit")) {
      Chance.assertMean(
          "visitors a day",
          IntStream.range(0, 30)
              .mapToDouble(day -> answer.at("/dots/visits/" + day).size() / 2.0)
              .toArray(),
          60);
    }
  }

  @Test
  void capsTheSizeOfARunAndOfARequest() throws Exception {
    assertThat(
            ask("run", Map.of("text", SIR + "regions: [{id: A, population: 1e8}]"))
                .get("error")
                .asText())
        .contains("too large for the page");
    assertThat(ask("run", Map.of("text", "x".repeat(1 << 20))).get("error").asText())
        .contains("larger than 1 MB");
    assertThat(
            ask("run", Map.of("scenario", "lesson/chance", "parameters", Map.of("regions", 1)))
                .get("error")
                .asText())
        .contains("unknown parameter");
  }

  @Test
  void capsTheNumberOfRunsAndCancelsThoseWhoseViewersHaveLeft() throws Exception {
    String slow =
        JSON.writeValueAsString(
            Map.of(
                "text",
                SIR.replace("days: 30", "days: 1000")
                    + "engine: plain\nregions: [{id: A, population: 20000}]"));
    List<Socket> viewers = new ArrayList<>();
    List<String> statuses = new ArrayList<>();
    for (int k = 0; k < 67; k++) {
      viewers.add(send("Host: localhost", slow));
    }
    for (Socket connection : viewers) {
      statuses.add(status(connection));
    }
    assertThat(statuses).containsOnlyOnce("503");
    for (Socket connection : viewers) {
      connection.close();
    }
    // Left alone, these runs would take several minutes.
    Browser.await("the runs to end", () -> server.busy() == 0);
  }

  @Test
  void inTheLessonOnVariantsCasesFallAndThenRise() throws Exception {
    JsonNode run = ask("run", Map.of("scenario", "lesson/variant-takeover")).get("run");
    ToDoubleBiFunction<String, Integer> week =
        (name, from) ->
            IntStream.range(from, from + 7)
                .mapToDouble(day -> run.get(name).get(1).get(day).asDouble())
                .sum();
    assertThat(week.applyAsDouble("infections", 42))
        .isLessThan(0.5 * week.applyAsDouble("infections", 0))
        .isLessThan(0.5 * week.applyAsDouble("infections", 90));
    assertThat(week.applyAsDouble("infections_new", 90))
        .isGreaterThan(0.9 * week.applyAsDouble("infections", 90));
  }

  @Test
  void aLargeGraphIsDrawnByItsSums() {
    GraphView graph =
        GraphView.of(
            Fixtures.read(Path.of("scenarios/variants.yaml"), "days=2").scenario().disease());
    assertThat(graph.boxes())
        .extracting(GraphView.Box::name)
        .containsExactly("S", "S_partial", "S_full", "E", "I", "H", "ICU", "R", "D");
    assertThat(graph.reinfections())
        .containsExactlyInAnyOrder(List.of(1, 3), List.of(2, 3), List.of(7, 3));
  }
}
