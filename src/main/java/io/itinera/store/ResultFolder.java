package io.itinera.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.itinera.problem.Place;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a command's files go. They are written aside and moved in only when all are complete, with
 * run.json last. That file lists the others, which is how ours are told from the user's.
 */
public final class ResultFolder implements AutoCloseable {
  public static final String MANIFEST = "run.json";

  private static final String STAGING = ".unfinished-";

  private final Path folder;
  private final Set<String> earlier;
  private @Nullable Path staging;
  private boolean closed;
  private final List<String> written = new ArrayList<>();

  /** Refuses, before any work is done, a folder where the named files would overwrite something. */
  public ResultFolder(Path folder, List<String> names, boolean force) {
    this.folder = folder;
    earlier = earlierOutputs(folder);
    if (!earlier.isEmpty() && !force) {
      throw Place.of(folder)
          .problem(
              "the folder already holds results",
              "Choose another with --out, or replace them with --force.");
    }
    Stream.concat(names.stream(), Stream.of(MANIFEST)).forEach(this::refuseForeign);
    try {
      Files.createDirectories(folder);
      Files.delete(Files.createTempDirectory(folder, STAGING));
    } catch (IOException e) {
      throw Place.of(folder)
          .problem(
              "results cannot be written here",
              "Give --out a folder that you may create or write to.");
    }
  }

  /** A folder's run.json. Refuses one that is not ours, or is of a later format. */
  public static JsonNode manifest(Path folder) {
    try {
      JsonNode manifest = Json.read(folder.resolve(MANIFEST));
      if (Stamp.isOn(manifest)) {
        return Stamp.readable(manifest, folder.resolve(MANIFEST));
      }
    } catch (IOException e) {
      // A missing file and a damaged one have the same cure.
    }
    throw Place.of(folder)
        .problem(
            "there is no whole " + MANIFEST + " of Itinera's here",
            "Name the folder that a finished command wrote.");
  }

  private void refuseForeign(String name) {
    if (Files.exists(folder.resolve(name)) && !earlier.contains(name)) {
      throw Place.of(folder.resolve(name))
          .problem(
              "this file is in the way, and is not one of Itinera's results",
              "Move it, or choose another folder with --out.");
    }
  }

  private static Set<String> earlierOutputs(Path folder) {
    Set<String> names = new TreeSet<>();
    try {
      JsonNode manifest = Json.read(folder.resolve(MANIFEST));
      if (Stamp.isOn(manifest)) {
        manifest.path("outputs").forEach(name -> names.add(name.asText()));
        // The list is only trusted with names inside the folder.
        names.removeIf(name -> !name.matches("\\w[\\w .%+-]*(/\\w[\\w .%+-]*)*"));
        names.add(MANIFEST);
      }
      return names;
    } catch (IOException e) {
      return names;
    }
  }

  public Path path() {
    return folder;
  }

  /** Where to write a file that is to appear under a name. */
  public synchronized Path file(String name) {
    // After Ctrl-C the new files are gone, so nothing may go on to replace the earlier ones.
    if (closed) {
      throw new CancellationException("interrupted");
    }
    refuseForeign(name);
    written.add(name);
    try {
      staging = staging == null ? Files.createTempDirectory(folder, STAGING) : staging;
      Files.createDirectories(staging.resolve(name).resolveSibling(""));
      return staging.resolve(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds a run.json that lists the files under a prefix, which is empty or ends in a slash. */
  public synchronized void describe(String prefix, Map<String, Object> record) {
    Map<String, Object> manifest = Stamp.keys();
    manifest.putAll(record);
    manifest.put(
        "outputs",
        written.stream()
            .filter(name -> name.startsWith(prefix))
            .map(name -> name.substring(prefix.length()))
            .toList());
    Json.write(file(prefix + MANIFEST), manifest);
  }

  /** Adds run.json, and moves everything into place. */
  public synchronized void commit(Map<String, Object> record) {

    describe("", record);
    try {
      for (String name : earlier) {
        if (!written.contains(name) && Files.isRegularFile(folder.resolve(name))) {
          Files.delete(folder.resolve(name));
        }
      }
      for (String name : written) {
        Files.createDirectories(folder.resolve(name).resolveSibling(""));
        Files.move(
            requireNonNull(staging).resolve(name),
            folder.resolve(name),
            StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Removes whatever was not committed. */
  @Override
  public synchronized void close() {
    closed = true;
    if (staging == null || !Files.exists(staging)) {
      return;
    }
    try (Stream<Path> files = Files.walk(staging)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
