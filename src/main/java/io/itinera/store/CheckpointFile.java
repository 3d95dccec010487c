package io.itinera.store;

import com.fasterxml.jackson.databind.JsonNode;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Checkpoints;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.PastDigest;
import io.itinera.calibrate.core.Settings;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.document.Node;
import io.itinera.problem.Place;
import io.itinera.table.file.BinaryFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A calibration's checkpoint.json, and a filter's particles in the folder checkpoint beside it. */
public final class CheckpointFile implements Checkpoints {
  private static final String FIRST_BUDGET = "firstBudget";

  /** Its absence marks a fit that release 1.0.0 began. */
  private static final String FITTED_DAYS = "fittedDays";

  private static final String PAST = "past";
  private static final String LARGE = "files";

  /** The large files of a checkpoint that this one replaces. */
  private final List<Path> replaced = new ArrayList<>();

  private final Path file;
  private final Calibration asWritten;
  private final boolean statesParticles;
  private final Fingerprint fingerprint;
  private final Map<String, Object> stages = new TreeMap<>();
  private final boolean resumed;
  private double secondsWriting;

  /**
   * With {@code resume}, reads any checkpoint in the folder, and refuses it if an input has
   * changed, other than by a larger budget.
   */
  public CheckpointFile(
      Path folder,
      CalibrationFile calibration,
      Map<String, String> hashes,
      boolean resume,
      boolean force) {
    file = folder.resolve("checkpoint.json");
    asWritten = calibration.calibration();
    statesParticles =
        !Json.convert(calibration.resolved(), JsonNode.class)
            .path(
                asWritten.settings().method().keys().contains("particles") ? "particles" : "chains")
            .asText()
            .isEmpty();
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
      if (asWritten.settings().method().isSequential()) {
        extend();
        return;
      }
      JsonNode saved =
          fingerprint.readUnchanged(
              file,
              calibration.documents(),
              asWritten.settings().method().mayGrow().contains("particles")
                  ? Set.of("calibration.budget", "calibration.particles")
                  : Set.of("calibration.budget"));
      takeStages(saved);
      acceptGrowth(saved.path("calibration"));
      return;
    }
    stages.put(FITTED_DAYS, asWritten.lastFittedDay() + 1);
    if (Files.exists(file)) {
      JsonNode earlier = Fingerprint.read(file).path("stages");
      if (!force) {
        throw Place.of(folder)
            .problem(
                "the folder holds an earlier calibration",
                "Go on with it with --resume, replace it with --force, or choose another folder"
                    + " with --out.");
      }

      earlier
          .path(LARGE)
          .valueStream()
          .map(JsonNode::asText)
          .filter(name -> name.matches("[\\w-]+"))
          .forEach(name -> replaced.add(large(name)));
    }
  }

  /** A filter goes on into later rows, provided that all it has seen is as it was. */
  private void extend() {
    JsonNode saved =
        fingerprint.checkSettings(
            Stamp.readable(Fingerprint.read(file), file),
            file,
            Set.of(
                "calibration.observed",
                "calibration.fit",
                "calibration.set",
                "scenario.days",
                "scenario.mobility",
                "scenario.covariates"));
    takeStages(saved);
    int days = load(FITTED_DAYS, Integer.class).orElseThrow(() -> Fingerprint.damaged(file));
    LocalDate last = asWritten.scenario().timeline().date(days - 1);
    if (asWritten.lastFittedDay() + 1 < days) {
      throw Place.of(file)
          .problem(
              "this filter has seen the days up to " + last + ", and the fit now ends before that",
              "Restore the later rows and fit.to, or start afresh with --force.");
    }
    if (!load(PAST, Long.class).equals(Optional.of(PastDigest.ofEverything(asWritten, days)))) {
      throw Place.of(file)
          .problem(
              "the observations or other inputs up to "
                  + last
                  + " have changed since this filter saw them",
              "Only later rows may be added. To take in revisions, start afresh with --force.");
    }
    if (asWritten.lastFittedDay() + 1 > days) {
      stages.put(FITTED_DAYS, asWritten.lastFittedDay() + 1);
      stages.remove(PAST);
    }
  }

  private void takeStages(JsonNode saved) {
    saved
        .path("stages")
        .properties()
        .forEach(stage -> stages.put(stage.getKey(), stage.getValue()));
  }

  private Path large(String name) {
    return file.resolveSibling("checkpoint").resolve(name + ".cbor.gz");
  }

  private List<String> largeNames() {
    return List.of(load(LARGE, String[].class).orElse(new String[0]));
  }

  @Override
  public <T> Optional<T> loadLarge(String name, Class<T> type) {
    try {
      return largeNames().contains(name)
          ? Optional.of(BinaryFiles.read(large(name), type))
          : Optional.empty();
    } catch (IOException e) {
      throw Fingerprint.damaged(large(name));
    }
  }

  /**
   * checkpoint.json is written first too, so that it never describes less data than one of them has
   * seen.
   */
  @Override
  public void saveLarge(String name, Object state) {
    save(Map.of());
    long start = System.nanoTime();
    Fingerprint.replace(
        large(name),
        next -> {
          Files.createDirectories(next.resolveSibling(""));
          BinaryFiles.write(next, state);
        });
    secondsWriting += (System.nanoTime() - start) / 1e9;
    save(Map.of(LARGE, Stream.concat(largeNames().stream(), Stream.of(name)).distinct().toList()));
  }

  private void acceptGrowth(JsonNode earlier) {
    Settings now = asWritten.settings();
    Method method = now.method();
    long budget = number(earlier.path("budget"), method.defaultBudget(now.particles(), true));
    if (now.budget() < budget) {
      throw Place.of(file)
          .problem(
              "the budget has fallen from "
                  + budget
                  + " to "
                  + now.budget()
                  + " since this checkpoint",
              "Restore or raise it to go on, or start afresh with --force.");
    }
    if (now.budget() > budget && !method.mayGrow().contains("budget")) {
      throw Place.of(file)
          .problem(
              "method " + method.label() + " cannot go on with a larger budget",
              "Restore the budget of " + budget + ", or start afresh with --force.");
    }
    if (method.mayGrow().contains("particles")) {
      long particles =
          number(earlier.path("particles"), method.defaultParticles(budget - now.warmStart()));
      if (now.particles() < particles || (now.particles() > particles && now.budget() == budget)) {
        throw Place.of(file)
            .problem(
                "the particles have changed from "
                    + particles
                    + " to "
                    + now.particles()
                    + " since this checkpoint",
                "They may only grow, and only with the budget. Restore them, or start afresh with"
                    + " --force.");
      }
    }
    if (now.budget() > budget) {
      stages.putIfAbsent(FIRST_BUDGET, budget);
    }
  }

  private long number(JsonNode written, long fallback) {
    return written.asText().isEmpty()
        ? fallback
        : Node.scalar(Place.of(file), written.asText()).whole(1, Long.MAX_VALUE);
  }

  /** The problem to go on with. A sample that cannot grow keeps the size of its first budget. */
  public Calibration calibration() {
    Settings settings = asWritten.settings();
    OptionalLong first = firstBudget();
    return first.isEmpty() || statesParticles || settings.method().mayGrow().contains("particles")
        ? asWritten
        : asWritten.with(
            settings.withParticles(settings.method().defaultParticles(first.getAsLong())));
  }

  @Override
  public OptionalLong firstBudget() {
    return load(FIRST_BUDGET, Long.class).map(OptionalLong::of).orElse(OptionalLong.empty());
  }

  /** Whether release 1.0.0 began the fit. */
  public boolean isOfFirstRelease() {
    return !stages.containsKey(FITTED_DAYS);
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
    if (asWritten.settings().method().isSequential()) {
      stages.computeIfAbsent(
          PAST, key -> PastDigest.ofEverything(asWritten, asWritten.lastFittedDay() + 1));
    }
    fingerprint.write(file, Map.of("stages", stages));
    replaced.forEach(old -> old.toFile().delete());
    replaced.clear();
    secondsWriting += (System.nanoTime() - start) / 1e9;
  }

  public double secondsWriting() {
    return secondsWriting;
  }
}
