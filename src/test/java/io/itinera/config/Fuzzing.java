package io.itinera.config;

import io.itinera.BadInputException;
import io.itinera.Fixtures;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.people.ShapesReader;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.config.tidy.TidyTable;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Neighbours;
import io.itinera.model.people.Region;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import io.itinera.table.CsvOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Feeds bytes to the parsers. Anything but a result or a refusal is a fault. */
public final class Fuzzing {
  private static final List<String> KINDS =
      List.of("regions", "mobility", "observed", "covariates", "ages", "contacts");
  private static final Path FOLDER = scratch();

  private Fuzzing() {}

  private static Path scratch() {
    try {
      Path folder = Files.createTempDirectory("fuzz");
      folder.toFile().deleteOnExit();
      Stream.of("t.csv", "s.yaml", "s.json", "g.geojson", "g.shp", "g.dbf")
          .forEach(name -> folder.resolve(name).toFile().deleteOnExit());
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Jazzer's entry point. The first byte chooses the parser. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    int choice = input.length == 0 ? 0 : Math.floorMod(input[0] - 'a', 12);
    byte[] bytes = Arrays.copyOfRange(input, Math.min(1, input.length), input.length);
    Inputs inputs = new Inputs(FOLDER);
    try {
      if (choice < KINDS.size()) {
        TidyTable.write(
            Files.write(FOLDER.resolve("t.csv"), bytes),
            KINDS.get(choice),
            List.of(),
            List.of(),
            Overrides.NONE.option("cumulative", choice == 3 ? "true" : null),
            inputs,
            new CsvOutput(Writer.nullWriter()));
      } else if (choice == 6) {
        Expression.parse(new String(bytes, StandardCharsets.UTF_8), Place.of("fuzz"))
            .evaluate(name -> Quantity.byDay(3, day -> day));
      } else if (choice < 9) {
        scenario(Files.write(FOLDER.resolve(choice == 7 ? "s.yaml" : "s.json"), bytes), inputs);
      } else {
        int half = choice == 9 ? bytes.length : Math.min(bytes.length, 220);
        Files.write(FOLDER.resolve("g.dbf"), Arrays.copyOfRange(bytes, half, bytes.length));
        Path file =
            Files.write(
                FOLDER.resolve(choice == 9 ? "g.geojson" : "g.shp"), Arrays.copyOf(bytes, half));
        Neighbours.of(
            ShapesReader.read(
                Node.scalar(Place.of("fuzz"), file.toString()),
                new Regions(List.of(new Region("A", "A", 1, 0, 0))),
                inputs),
            1);
      }
    } catch (BadInputException refusal) {
      if (!refusal.getMessage().contains("\n  ")) {
        throw new AssertionError("a refusal without a fix", refusal);
      }
    }
  }

  /** Only inline tables, so that no path in the input is followed. */
  private static void scenario(Path file, Inputs inputs) {
    String plain = inputs.leniently(file).plain().toString();
    if (!plain.contains("/") && !plain.contains("\\") && !plain.contains("..")) {
      ScenarioFile.read(file, Overrides.NONE.option("days", "20"), inputs);
    }
  }

  /** Valid inputs to start from, each with its first byte. */
  static List<byte[]> seeds() {
    ByteBuffer shapefile = ByteBuffer.allocate(300).put((byte) 'k').slice();
    shapefile
        .putInt(0, 9994)
        .putInt(104, 56)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(108, 5)
        .putInt(144, 1)
        .putInt(148, 4)
        .putDouble(172, 1)
        .putDouble(196, 1);
    shapefile
        .putInt(224, 1)
        .putShort(228, (short) 65)
        .putShort(230, (short) 2)
        .put(252, (byte) 'i')
        .put(253, (byte) 'd')
        .put(268, (byte) 1)
        .put(284, (byte) '\r')
        .put(286, (byte) 'A');
    return Stream.concat(
            Stream.of(shapefile.array()),
            Stream.of(
                    "aid;population;latitude;longitude\n04;1.234.567;37,5;-2\nNA;5;;\n",
                    "bdate,origin,destination,trips\n20210104,A,B,1.5\n13/01/2021,B,A,\"1,200\"\n",
                    "b,A,B\nA,,2\nB,3,4\n",
                    "cTitle\ndate|region|cases\n09FEB2022|A|<5\n2021-W02|B|-3\n44200|A|NA\n",
                    "dregion,1/22/20,1/23/20\nA,1,2\n",
                    "eage,population\n0.0,5\n1.0,6\n",
                    "f,a,b\na,1,2\nb,3,4\n",
                    "gif(t < 2, exp(-1e-3 * x) ^ 2, min(1, 2))",
                    "h"
                        + Fixtures.HEAD
                        + """
                        regions: [&a {id: A, population: 100, latitude: 1, longitude: 1}, {<<: *a, id: B}]
                        ages: {groups: {y: 1, o: 2}, contacts: [[1, 2], [2, 1]]}
                        mobility: {rows: [{origin: A, destination: B, trips: 5}], smooth: 3, movement: relocate}
                        disease: {states: [S, I, R], infection: {from: S, to: I, by: {I: b * s * x}}, transitions: [{from: I, to: R, duration: {distribution: gamma, mean: 2, sd: 1}, counts: c}]}
                        parameters: {b: {A: 1, default: {y: 1, o: 2}}}
                        splines: {s: {values: [1, 2, 3], interpolation: cubic}}
                        covariates: [{date: 2021-01-01, x: 1}]
                        initial: [{region: A, state: I, count: 1}]
                        imports: [{region: all, rate: 1, to: 2021-01-09}]
                        reporting: {c: {probability: 0.5, delay: {distribution: lognormal, mean: 2, sd: 1}}}
                        interventions: [{name: n, from: 2021-01-06, regions: A, mobility: {cordon: true}, trigger: {measure: c, on: 1}}, {testing: {states: I, probability: 0.1}}, {parameters: {b: {freeze: 2021-01-05}}}]
                        counterfactuals: {c: [{move: {n: 1}}, {vaccination: {dosesPerDay: 1, to: R, priority: [o]}}]}
                        """,
                    "i{\"format\": 1, \"start\": \"2021-01-04\", \"regions\": [{\"id\": \"A\","
                        + " \"population\": 9}], \"disease\": \"sir\", \"parameters\": {\"beta\":"
                        + " 1, \"gamma\": 1}}",
                    "j{\"features\": [{\"properties\": {\"id\": \"A\"}, \"geometry\": {\"type\":"
                        + " \"MultiPolygon\", \"coordinates\": [[[[0, 0], [1, 0], [0, 1]]]]}}]}")
                .map(text -> text.getBytes(StandardCharsets.UTF_8)))
        .toList();
  }

  /** Writes the seeds into a folder, as Jazzer's first corpus. */
  public static void main(String[] arguments) throws IOException {
    List<byte[]> seeds = seeds();
    for (int k = 0; k < seeds.size(); k++) {
      Files.write(Path.of(arguments[0], "seed" + k), seeds.get(k));
    }
  }
}
