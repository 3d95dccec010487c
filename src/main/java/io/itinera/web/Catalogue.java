package io.itinera.web;

import static java.util.Objects.requireNonNull;

import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.document.FileKind;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Overrides;
import io.itinera.config.lesson.ClassroomScenario;
import io.itinera.problem.Place;
import io.itinera.table.file.TextFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that the page can open: the examples and lessons in the jar, and the files under one
 * folder.
 */
final class Catalogue implements AutoCloseable {
  /** An entry of the page's menu. */
  record Item(String id, String title) {}

  /** A scenario, with the inputs of its reading, whose tables later readings use again. */
  record Opened(ClassroomScenario classroom, Path file, Inputs inputs, List<Long> stamp) {}

  private static final List<String> LESSONS =
      List.of(
          "chance",
          "silent-spread",
          "travel-bans",
          "lockdown-timing",
          "superspreading",
          "settings",
          "reported-cases",
          "variant-takeover");
  private static final List<String> EXAMPLES =
      List.of(
          "five-towns",
          "travel-limits",
          "lockdown-timing",
          "test-and-trace",
          "schools-work-homes",
          "vaccination",
          "variants",
          "triggers",
          "boarding-school",
          "andalusia");
  private static final List<String> OTHERS =
      List.of(
          "scenarios/valley/regions.csv",
          "scenarios/andalusia/regions.csv",
          "scenarios/andalusia/trips.csv",
          "scenarios/andalusia/initial.csv",
          "calibration/boarding-school.yaml",
          "calibration/boarding-school.csv");
  private static final Set<String> SKIPPED = Set.of("target", "results", "node_modules", "src");
  private static final int DEPTH = 3;
  private static final int MOST_FILES = 200;
  private static final int MOST_OPEN = 16;

  private final Path folder;
  private final Path data;
  private final List<Path> allowed;

  /** Where the jar's files are copied, since a scenario finds its tables by their paths. */
  private final Path bundled;

  private final Map<String, Path> ours = new LinkedHashMap<>();
  private final Map<Path, Opened> open = new LinkedHashMap<>();

  /** The data folder may be read too, if one is given. */
  Catalogue(Path folder, @Nullable Path data) throws IOException {
    this.folder = folder.toRealPath();
    this.data = data == null ? this.folder.resolve("data") : data.toRealPath();
    allowed = data == null ? List.of(this.folder) : List.of(this.folder, this.data);
    bundled = Files.createTempDirectory("itinera").toRealPath();
    for (String name : OTHERS) {
      copy("examples/" + name);
    }
    for (String name : EXAMPLES) {
      ours.put("example/" + name, copy("examples/scenarios/" + name + ".yaml"));
    }
    for (String name : LESSONS) {
      ours.put("lesson/" + name, copy("lessons/" + name + ".yaml"));
    }
  }

  private Path copy(String name) throws IOException {
    Path file = bundled.resolve(name);
    Files.createDirectories(file.resolveSibling(""));
    return Files.writeString(file, TextFiles.resource("web/" + name));
  }

  private Inputs inputs(Path file) {
    return new Inputs(data).confinedTo(file.startsWith(bundled) ? List.of(bundled) : allowed);
  }

  /** The menu's groups. A file that is a copy of one of ours is listed once. */
  Map<String, List<Item>> catalogue() {
    Map<String, List<Item>> groups = new LinkedHashMap<>();
    Stream.of("lessons", "examples", "files")
        .forEach(group -> groups.put(group, new ArrayList<>()));
    Map<String, Path> all = new LinkedHashMap<>(ours);
    list(folder, DEPTH)
        .filter(file -> ours.values().stream().noneMatch(own -> isCopy(file, own)))
        .limit(MOST_FILES)
        .forEach(
            file -> all.put("file/" + folder.relativize(file).toString().replace('\\', '/'), file));
    all.forEach(
        (id, file) ->
            ClassroomScenario.glance(file, inputs(file))
                .ifPresent(
                    kind ->
                        requireNonNull(
                                groups.get(
                                    kind.getKey() == FileKind.LESSON
                                        ? "lessons"
                                        : ours.containsKey(id) ? "examples" : "files"))
                            .add(new Item(id, kind.getValue()))));
    return groups;
  }

  private static boolean isCopy(Path file, Path own) {
    try {
      return file.getFileName().equals(own.getFileName()) && Files.mismatch(file, own) < 0;
    } catch (IOException e) {
      return false;
    }
  }

  private static Stream<Path> list(Path directory, int depth) {
    File[] children = Objects.requireNonNullElse(directory.toFile().listFiles(), new File[0]);
    return Arrays.stream(children)
        .sorted()
        .filter(child -> !child.getName().startsWith(".") && !Files.isSymbolicLink(child.toPath()))
        .flatMap(
            child ->
                child.isDirectory()
                    ? depth > 1 && !SKIPPED.contains(child.getName())
                        ? list(child.toPath(), depth - 1)
                        : Stream.empty()
                    : Stream.of(child.toPath())
                        .filter(
                            file ->
                                child.getName().matches("(?i).*\\.(ya?ml|json)")
                                    && child.length() < 1 << 20));
  }

  /** With {@code text}, a scenario that the viewer has sent, whose paths start from the folder. */
  Opened open(String id, @Nullable String text) {
    if (text != null) {
      return read(
          folder.resolve(
              id.toLowerCase(Locale.ROOT).endsWith(".json")
                  ? "your-scenario.json"
                  : "your-scenario.yaml"),
          text);
    }
    Path file = ours.get(id);
    if (file == null && !id.matches("(?i)file/[^\\p{Cc}:]+\\.(ya?ml|json)")) {
      throw Place.of("the address")
          .problem("there is no scenario '" + id + "'", "Choose one from the menu.");
    }
    file = file != null ? file : folder.resolve(id.substring("file/".length())).normalize();
    if (!ours.containsKey(id) && !file.startsWith(folder)) {
      throw Place.of("the address")
          .problem("the file is outside the folder that is served", "Choose one from the menu.");
    }
    Opened known;
    synchronized (open) {
      known = open.get(file);
    }
    if (known != null && known.stamp().equals(stamp(known.inputs()))) {
      return known;
    }
    Opened fresh = read(file, null);
    synchronized (open) {
      open.keySet()
          .retainAll(
              open.keySet().stream().skip(Math.max(0, open.size() + 1 - MOST_OPEN)).toList());
      open.put(file, fresh);
    }
    return fresh;
  }

  private Opened read(Path file, @Nullable String text) {
    Inputs inputs = inputs(file);
    return new Opened(ClassroomScenario.read(file, text, inputs), file, inputs, stamp(inputs));
  }

  /** So that a file that the teacher edits is read again. */
  private static List<Long> stamp(Inputs inputs) {
    return inputs.files().stream()
        .map(file -> 31 * file.toFile().lastModified() + file.toFile().length())
        .toList();
  }

  CalibrationFile calibration(Overrides overrides) {
    Path file = bundled.resolve("examples/calibration/boarding-school.yaml");
    return CalibrationFile.read(file, overrides, inputs(file));
  }

  /** A message without this machine's folders. */
  String discreet(String message) {
    return message
        .replace(bundled + File.separator, "")
        .replace(folder + File.separator, "")
        .replace(data.toString(), "data")
        .replace(folder.toString(), ".");
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(bundled)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }
}
