package io.itinera.config.tables;

import static io.itinera.config.tables.TableCasesTest.CASES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.itinera.Fixtures;
import io.itinera.cli.Cli;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.ShapesReader;
import io.itinera.model.people.Region;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Shapes;
import io.itinera.problem.Place;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up outlines in each form that their formats allow. */
class ShapesTest {
  private static final Path TOWNS = CASES.resolve("shapefile-code-page");

  @TempDir Path folder;
  private final Inputs inputs = Fixtures.inputs();

  private Shapes read(Node node, String... ids) {
    return ShapesReader.read(
        node, new Regions(Stream.of(ids).map(id -> new Region(id, id, 1, 0, 0)).toList()), inputs);
  }

  private static Node node(Object text) {
    return Node.scalar(
        Place.of("test"),
        text instanceof Path file ? file.toAbsolutePath().toString() : text.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "geojson-forms/collection.geojson",
        "geojson-forms/null-property.geojson",
        "shapefile-code-page/towns.shp",
        "shapefile-deleted-row/towns.shp"
      })
  void bothTownsHaveTheirSquare(String name) {
    assertThat(read(node(CASES.resolve(name)), "Opole", "Łódź").rings().values())
        .hasSize(2)
        .allSatisfy(
            rings ->
                assertThat(rings).singleElement().satisfies(ring -> assertThat(ring).hasSize(10)));
    assertThat(inputs.warnings()).isEmpty();
  }

  @Test
  void aLoneFeatureIsAShape() {
    assertThat(
            read(node(CASES.resolve("geojson-forms/one-feature.geojson")), "Łódź").rings().get(0))
        .containsExactly(new double[] {0, 0, 0, 1, 1, 1, 1, 0, 0, 0});
  }

  @Test
  void shapesCutAtTheAntimeridianAreSideBySide() {
    assertThat(
            read(node(CASES.resolve("geojson-antimeridian/towns.geojson")), "Opole", "Łódź")
                .rings()
                .values()
                .stream()
                .flatMap(List::stream))
        .containsExactlyInAnyOrder(
            new double[] {179, -17, 179, -16, 180, -16, 180, -17, 179, -17},
            new double[] {180, -17, 180, -16, 181, -16, 181, -17, 180, -17});
  }

  @Test
  void arcsAreJoinedReversedAndScaled() {
    Shapes towns = read(node(CASES.resolve("topojson/towns.json")), "A", "B");
    assertThat(towns.rings().get(0)).containsExactly(new double[] {1, 0, 1, 1, 0, 1, 0, 0, 1, 0});
    assertThat(towns.rings().get(1)).containsExactly(new double[] {1, 0, 2, 0, 2, 1, 1, 1, 1, 0});
    Node layered =
        node(
            Fixtures.write(
                folder.resolve("t.json"),
                """
                {"arcs": [[[2, 2], [2, 0], [0, 4], [-2, -4]]], "type": "Topology",
                 "objects": {"land": {"type": "Polygon", "arcs": [[0]]},
                             "towns": {"arcs": [[[-1]]], "id": "A", "type": "MultiPolygon"}},
                 "transform": {"scale": [0.5, 0.25], "translate": [10, 50]}}
                """));
    assertThatThrownBy(() -> read(layered, "A"))
        .hasMessageContaining("several layers: land, towns");
    assertThat(read(layered.asTable().with("layer", node("towns")), "A").rings().get(0))
        .containsExactly(new double[] {11, 50.5, 12, 51.5, 12, 50.5, 11, 50.5});
  }

  @Test
  void aZippedShapefileMayNameItsCodePageInItsTable() throws IOException {
    byte[] table = Files.readAllBytes(TOWNS.resolve("towns.dbf"));
    table[29] = (byte) 0xc8;
    Path archive =
        SumsAndWeeksTest.zip(
            folder.resolve("t.zip"),
            TOWNS.resolve("towns.shp"),
            Files.write(folder.resolve("towns.DBF"), table));
    assertThat(read(node(archive), "Opole", "Łódź").rings()).hasSize(2);
  }

  @Test
  void tooManyPointsAreRefusedInASmallHeap() throws IOException, InterruptedException {
    Path json = folder.resolve("big.geojson.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(json))) {
      out.write(
          "{\"type\": \"Polygon\", \"id\": \"Opole\", \"coordinates\": [["
              .getBytes(StandardCharsets.UTF_8));
      for (int k = 0; k < 150; k++) {
        out.write("[1,2],".repeat(100_000).getBytes(StandardCharsets.UTF_8));
      }
      out.write("[1,2]]]}".getBytes(StandardCharsets.UTF_8));
    }
    Process process =
        Cli.process("256m", "check", TOWNS.resolve("scenario.yaml"), "--set", "shapes=" + json)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("more than 15 million points");
    assertThat(process.waitFor()).isEqualTo(2);

    // Each of these is small, and refused on what it would take.
    Path arcs =
        Fixtures.write(
            folder.resolve("arcs.json"),
            "{\"type\": \"Topology\", \"arcs\": [["
                + "[1,2],".repeat(4000)
                + "[1,2]]], \"objects\": {\"a\": {\"type\": \"Polygon\", \"arcs\": [["
                + "0,".repeat(4000)
                + "0]]}}}");
    assertThatThrownBy(() -> read(node(arcs), "A")).hasMessageContaining("15 million points");
    ByteBuffer start = ByteBuffer.allocate(152).putInt(0, 9994).putInt(104, 8 * 15_000_001 + 24);
    start.order(ByteOrder.LITTLE_ENDIAN).putInt(108, 5).putInt(144, 1).putInt(148, 15_000_001);
    Path shapefile = Files.write(folder.resolve("big.shp"), start.array());
    assertThatThrownBy(() -> read(node(shapefile), "A")).hasMessageContaining("15 million points");
  }
}
