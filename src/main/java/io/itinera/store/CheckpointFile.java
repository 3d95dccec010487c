package io.itinera.store;

import io.itinera.calibrate.core.Checkpoints;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.problem.Place;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A calibration's checkpoint.json. */
public final class CheckpointFile implements Checkpoints {
  private final Path file;
  private final Fingerprint fingerprint;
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
    file = folder.resolve("checkpoint.json");
    fingerprint =
        new Fingerprint(
            hashes,
            Map.of(
                "calibration",
                calibration.resolved(),
                "scenario",
                calibration.scenario().resolved()));
    resumed = resume && Files.exists(file);
    if (resumed) {
      fingerprint
          .readUnchanged(file)
          .path("stages")
          .properties()
          .forEach(stage -> stages.put(stage.getKey(), stage.getValue()));
    } else if (Files.exists(file)) {
      Fingerprint.read(file);
      if (!force) {
        throw Place.of(folder)
            .problem(
                "the folder holds an earlier calibration",
                "Go on with it with --resume, replace it with --force, or choose another folder"
                    + " with --out.");
      }
    }
  }

  /** Whether there was a checkpoint to go on from. */
  public boolean resumed() {
    return resumed;
  }

  @Override
  public <T> Optional<T> load(String stage, Class<T> type) {
    try {
      return Optional.ofNullable(stages.get(stage)).map(state -> Json.convert(state, type));
    } catch (IllegalArgumentException e) {
      throw Fingerprint.damaged(file);
    }
  }

  @Override
  public void save(Map<String, Object> changed) {
    long start = System.nanoTime();
    stages.putAll(changed);
    fingerprint.write(file, Map.of("stages", stages));
    secondsWriting += (System.nanoTime() - start) / 1e9;
  }

  public double secondsWriting() {
    return secondsWriting;
  }
}
