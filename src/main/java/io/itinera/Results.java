package io.itinera;

import com.fasterxml.jackson.databind.JsonNode;
import io.itinera.problem.Place;
import io.itinera.store.Json;
import io.itinera.store.ResultFolder;
import io.itinera.table.file.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A folder that a command has written, through Java or on the command line. */
public final class Results {
  private final Path folder;
  private final JsonNode manifest;

  private Results(Path folder) {
    this.folder = folder;
    manifest = ResultFolder.manifest(folder);
  }

  /** Each arm of a comparison is such a folder too. */
  public static Results open(Path folder) {
    return new Results(folder);
  }

  public Path folder() {
    return folder;
  }

  /** The names of its files, other than run.json. */
  public List<String> files() {
    return texts("outputs");
  }

  /** What was assumed of the inputs, and then any cautions about a calibration. */
  public List<String> warnings() {
    return Stream.concat(texts("warnings").stream(), texts("cautions").stream()).toList();
  }

  /** Why a regression did not converge. Unless this is empty, some numbers are not estimates. */
  public List<String> failures() {
    return texts("failures");
  }

  /** Reads one of its CSV files, such as {@code "summary.csv"}. */
  public ResultTable table(String name) {
    return ResultTable.read(file(name, ".csv"));
  }

  /**
   * A number in one of its JSON files, such as {@code "/heldOut/0/model/wape"} in {@code
   * "scores.json"}. One that is undefined is NaN.
   */
  public double number(String name, String pointer) {
    Path file = file(name, ".json");
    try {
      JsonNode value = Json.read(file).at(pointer.startsWith("/") ? pointer : "/" + pointer);
      if (!value.isNumber() && !value.isNull()) {
        throw Place.of(file)
            .problem(
                "there is no number at " + pointer,
                "Join its keys and list positions with slashes.");
      }
      return value.isNull() ? Double.NaN : value.asDouble();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private Path file(String name, String ending) {
    List<String> known =
        Stream.concat(files().stream(), Stream.of(ResultFolder.MANIFEST))
            .filter(one -> one.endsWith(ending))
            .toList();
    if (!known.contains(name)) {
      throw Place.of(folder).unknown("file", name, known);
    }
    return folder.resolve(name);
  }

  private List<String> texts(String key) {
    return manifest.path(key).valueStream().map(JsonNode::asText).toList();
  }
}
