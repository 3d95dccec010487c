package io.itinera.command;

import io.itinera.BadInputException;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Overrides;
import io.itinera.config.starter.Starter;
import io.itinera.config.starter.StarterTables;
import io.itinera.problem.Place;
import io.itinera.table.file.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The command {@code init}: an example project whose data is made up, or one for a user's tables.
 */
public final class Initialising {
  public static final List<String> EXAMPLE =
      List.of(
          "scenario.yaml",
          "calibration.yaml",
          "policy.yaml",
          "regions.csv",
          "trips.csv",
          "cases.csv");

  private Initialising() {}

  public static void example(Path folder) {
    Map<String, String> files = new LinkedHashMap<>();
    EXAMPLE.forEach(name -> files.put(name, TextFiles.resource("command/demo/" + name)));
    write(folder, files);
  }

  /** Reads the files back, for their warnings, and takes them away again if they would not run. */
  public static void fromTables(
      Path folder, StarterTables tables, @Nullable LocalDate from, Inputs inputs) {
    Starter starter = new Starter(tables, from, folder, inputs);
    Map<String, String> files =
        new TreeMap<>(
            Map.of("scenario.yaml", starter.scenario(), "calibration.yaml", starter.calibration()));
    List<Path> added = write(folder, files);
    try {
      CalibrationFile.read(folder.resolve("calibration.yaml"), Overrides.NONE, inputs);
    } catch (BadInputException e) {
      added.forEach(file -> file.toFile().delete());
      throw e;
    }
  }

  /** Writes nothing if any of the files is there with other content. Returns those that are new. */
  private static List<Path> write(Path folder, Map<String, String> files) {
    try {
      List<Path> added = new ArrayList<>();
      for (Map.Entry<String, String> entry : files.entrySet()) {
        Path file = folder.resolve(entry.getKey());
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
          added.add(file);
        } else if (!Files.isRegularFile(file)
            || !Arrays.equals(
                Files.readAllBytes(file), entry.getValue().getBytes(StandardCharsets.UTF_8))) {
          throw Place.of(file)
              .problem(
                  "this is in the way, and is left as it is", "Move it, or name another folder.");
        }
      }
      Files.createDirectories(folder);
      for (Path file : added) {
        Files.writeString(file, files.get(String.valueOf(file.getFileName())));
      }
      return added;
    } catch (IOException e) {
      throw Place.of(folder)
          .problem(
              "the project cannot be written here",
              "Name a folder that you may create or write to.");
    }
  }
}
