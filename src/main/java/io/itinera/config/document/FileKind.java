package io.itinera.config.document;

import io.itinera.problem.Place;
import io.itinera.table.file.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The kinds of YAML or JSON file, each known by a key that only it has. */
public enum FileKind {
  CALIBRATION("calibrate", "priors", "method", "budget"),
  SWEEP("sweep", "vary", "design"),
  OPTIMISATION("optimise", "minimise", "require"),
  AUDIT("audit", "regression", "surveillance"),
  FIT("fit", "model"),
  LESSON("serve", "lesson"),
  SCENARIO("run");

  private final String command;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> keys;

  FileKind(String command, String... keys) {
    this.command = command;
    this.keys = List.of(keys);
  }

  public static FileKind of(Path file, Inputs inputs) {
    return of(inputs.fork().leniently(file));
  }

  public static FileKind of(Node root) {
    return root.has("lesson")
        ? LESSON
        : root.has("model") && !root.has("disease")
            ? FIT
            : !root.has("scenario")
                ? SCENARIO
                : root.has("vary") && root.has("budget") && !root.has("priors")
                    ? OPTIMISATION
                    : Stream.of(OPTIMISATION, CALIBRATION, SWEEP, AUDIT)
                        .filter(kind -> kind.keys.stream().anyMatch(root::has))
                        .findFirst()
                        .orElse(CALIBRATION);
  }

  /** Reads a file, and refuses it if it is plainly of another kind. */
  public Node document(Path file, Inputs inputs) {
    Node root = inputs.document(file);
    FileKind kind = of(root);
    if (kind != this
        && (kind == SCENARIO ? root.has("disease") : kind.keys.stream().anyMatch(root::has))) {
      throw Place.of(file)
          .problem(
              "this is " + kind.noun() + ", not " + noun(),
              "Use it with 'itinera "
                  + kind.command
                  + "'"
                  + (kind == SCENARIO && this != FIT
                      ? ", or name it under 'scenario' in " + noun() + " file."
                      : "."));
    }
    return root;
  }

  private String noun() {
    return (this == AUDIT || this == OPTIMISATION ? "an " : "a ") + name().toLowerCase(Locale.ROOT);
  }

  /** The JSON Schema of all the kinds. */
  public static String schema() {
    return TextFiles.resource("config/itinera.schema.json");
  }
}
