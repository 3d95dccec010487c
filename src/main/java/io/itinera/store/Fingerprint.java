package io.itinera.store;

import com.fasterxml.jackson.databind.JsonNode;
import io.itinera.BadInputException;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The inputs and settings of a long computation, which a file keeps so that it can be resumed
 * safely.
 */
final class Fingerprint {

  private static final String RESTORE = "Restore it to go on, or start afresh with --force.";

  private final Map<String, String> hashes;
  private final Map<String, Object> settings;

  /** {@code settings} has each kind of file's resolved content. */
  Fingerprint(Map<String, String> hashes, Map<String, Object> settings) {
    this.hashes = hashes;
    this.settings = new TreeMap<>(settings);
  }

  /** Replaces a file whole, or not at all, with this and some more keys. */
  void write(Path file, Map<String, Object> more) {
    Map<String, Object> content = Stamp.keys();
    content.put("inputs", hashes);
    content.putAll(settings);
    content.putAll(more);
    replace(file, next -> Json.writeCompactly(next, content));
  }

  /** Writes a file. */
  interface Content {
    void writeTo(Path file) throws IOException;
  }

  /** Replaces a file whole, or not at all. */
  static void replace(Path file, Content content) {
    Path next = file.resolveSibling("." + file.getFileName() + ".unfinished");
    try {
      content.writeTo(next);
      try (FileChannel channel = FileChannel.open(next, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      next.toFile().delete();
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a file that {@link #write} wrote, and refuses any other. */
  static JsonNode read(Path file) {
    try {
      JsonNode saved = Json.read(file);
      if (Stamp.isOn(saved)) {
        return saved;
      }
    } catch (IOException e) {
      throw damaged(file);
    }
    throw damaged(file);
  }

  static BadInputException damaged(Path file) {
    return Place.of(file)
        .problem(
            "this is not a whole checkpoint of Itinera's",
            "Move it away to start afresh, or choose another folder with --out.");
  }

  /** Reads a file, and refuses it if it is of other inputs or settings. */
  JsonNode readUnchanged(Path file) {
    return readUnchanged(file, Set.of(), Set.of());
  }

  /**
   * Likewise, but lets some things differ.
   *
   * @param restated the inputs whose whole content is among the settings, and is compared there
   * @param free the settings that the caller compares itself, such as {@code calibration.budget}
   */
  JsonNode readUnchanged(Path file, Set<String> restated, Set<String> free) {
    JsonNode saved = Stamp.readable(read(file), file);
    // Contents are compared and not paths, so that the command may be given from another folder.
    Iterator<JsonNode> earlier = saved.path("inputs").elements();
    hashes.forEach(
        (path, hash) -> {
          if (!earlier.hasNext()
              || !(earlier.next().asText().equals(hash) || restated.contains(path))) {
            throw Place.of(path)
                .problem("this input has changed since " + file + " was written", RESTORE);
          }
        });
    if (earlier.hasNext()) {
      throw Place.of(file).problem("an input file of this checkpoint is no longer there", RESTORE);
    }
    return checkSettings(saved, file, free);
  }

  /** Refuses what was read from a file if it is of other settings than the {@code free} ones. */
  JsonNode checkSettings(JsonNode saved, Path file, Set<String> free) {
    settings.forEach(
        (part, content) -> {
          JsonNode now = Json.convert(content, JsonNode.class);
          Set<String> keys = new TreeSet<>();
          now.fieldNames().forEachRemaining(keys::add);
          saved.path(part).fieldNames().forEachRemaining(keys::add);
          keys.removeIf(
              key ->
                  free.contains(part + "." + key)
                      || now.path(key).equals(saved.path(part).path(key)));
          if (!keys.isEmpty()) {
            throw Place.of(file)
                .problem(
                    "the "
                        + part
                        + "'s "
                        + Spelling.list(keys)
                        + " has changed since this checkpoint",
                    RESTORE);
          }
        });
    return saved;
  }
}
