package io.itinera.command;

import io.itinera.problem.Place;
import io.itinera.table.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The command {@code init}: an example project, whose data is made up. */
public final class Demo {
  public static final List<String> FILES =
      List.of("scenario.yaml", "calibration.yaml", "regions.csv", "trips.csv", "cases.csv");

  private Demo() {}

  /** Writes nothing if any of its files is there with other content. */
  public static void write(Path folder) {
    try {
      for (String name : FILES) {
        Path file = folder.resolve(name);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
            && !(Files.isRegularFile(file)
                && Arrays.equals(Files.readAllBytes(file), content(name)))) {
          throw Place.of(file)
              .problem(
                  "this is in the way, and is left as it is", "Move it, or name another folder.");
        }
      }
      Files.createDirectories(folder);
      for (String name : FILES) {
        Files.write(folder.resolve(name), content(name));
      }
    } catch (IOException e) {
      throw Place.of(folder)
          .problem(
              "the example cannot be written here",
              "Name a folder that you may create or write to.");
    }
  }

  private static byte[] content(String name) {
    return TextFiles.resource("command/demo/" + name).getBytes(StandardCharsets.UTF_8);
  }
}
