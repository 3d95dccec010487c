package io.itinera.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.itinera.calibrate.Checkpoints;
import io.itinera.config.CalibrationFile;
import io.itinera.problem.BadInputException;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** A calibration's checkpoint.json. Each save replaces it whole, or not at all. */
public final class CheckpointFile implements Checkpoints {
  public static final String NAME = "checkpoint.json";

  private static final int FORMAT = 1;

  private final Path file;
  private final Map<String, Object> identity = new LinkedHashMap<>();
  private final Map<String, Object> stages = new TreeMap<>();
  private final boolean resumed;
  private double secondsWriting;

  /**
   * With {@code resume}, reads any checkpoint in the folder, and refuses it if an input has
   * changed.
   */
  public CheckpointFile(
      Path folder,
      CalibrationFile calibration,
      Map<String, String> hashes,
      boolean resume,
      boolean force) {
    file = folder.resolve(NAME);
    identity.put("format", FORMAT);
    identity.put("program", "itinera");
    identity.put("version", Resources.version());
    identity.put("inputs", hashes);
    identity.put("calibration", calibration.resolved());
    identity.put("scenario", calibration.scenario().resolved());
    resumed = resume && Files.exists(file);
    if (!Files.exists(file)) {
      return;
    }
    JsonNode saved = read();
    if (resume) {
      checkUnchanged(saved, hashes);
      saved
          .path("stages")
          .properties()
          .forEach(stage -> stages.put(stage.getKey(), stage.getValue()));
    } else if (!force) {
      throw Place.of(folder)
          .problem(
              "the folder holds an earlier calibration",
              "Go on with it with --resume, replace it with --force, or choose another folder with"
                  + " --out.");
    }
  }

  /** Whether there was a checkpoint to go on from. */
  public boolean resumed() {
    return resumed;
  }

  private JsonNode read() {
    try {
      JsonNode saved = Json.read(file);
      if (saved.path("program").asText().equals("itinera")) {
        return saved;
      }
    } catch (IOException e) {
      throw damaged();
    }
    throw damaged();
  }

  private BadInputException damaged() {
    return Place.of(file)
        .problem(
            "this is not a whole checkpoint of Itinera's",
            "Move it away to start afresh, or choose another folder with --out.");
  }

  private void checkUnchanged(JsonNode saved, Map<String, String> hashes) {
    if (saved.path("format").asInt() > FORMAT) {
      throw Place.of(file)
          .problem(
              "checkpoint format "
                  + saved.path("format")
                  + " is newer than this version of Itinera",
              "Upgrade Itinera.");
    }
    String fix = "Restore it to resume, or start afresh with --force in place of --resume.";
    // Contents are compared and not paths, so that the command may be given from another folder.
    Iterator<JsonNode> earlier = saved.path("inputs").elements();
    hashes.forEach(
        (path, hash) -> {
          if (!earlier.hasNext() || !earlier.next().asText().equals(hash)) {
            throw Place.of(path)
                .problem("this input has changed since the checkpoint in " + file.getParent(), fix);
          }
        });
    if (earlier.hasNext()) {
      throw Place.of(file).problem("an input file of this checkpoint is no longer there", fix);
    }
    for (String part : List.of("calibration", "scenario")) {
      JsonNode now = Json.convert(requireNonNull(identity.get(part)), JsonNode.class);
      Set<String> keys = new TreeSet<>();
      now.fieldNames().forEachRemaining(keys::add);
      saved.path(part).fieldNames().forEachRemaining(keys::add);
      keys.removeIf(key -> now.path(key).equals(saved.path(part).path(key)));
      if (!keys.isEmpty()) {
        throw Place.of(file)
            .problem(
                "the " + part + "'s " + Spelling.list(keys) + " has changed since this checkpoint",
                fix);
      }
    }
  }

  @Override
  public <T> Optional<T> load(String stage, Class<T> type) {
    try {
      return Optional.ofNullable(stages.get(stage)).map(state -> Json.convert(state, type));
    } catch (IllegalArgumentException e) {
      throw damaged();
    }
  }

  @Override
  public void save(Map<String, Object> changed) {
    long start = System.nanoTime();
    stages.putAll(changed);
    Map<String, Object> content = new LinkedHashMap<>(identity);
    content.put("stages", stages);
    Path next = file.resolveSibling("." + NAME + ".unfinished");
    try {
      Json.writeCompactly(next, content);
      try (FileChannel channel = FileChannel.open(next, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    secondsWriting += (System.nanoTime() - start) / 1e9;
  }

  public double secondsWriting() {
    return secondsWriting;
  }
}
