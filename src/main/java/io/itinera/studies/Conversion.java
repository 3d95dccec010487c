package io.itinera.studies;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An R file that release 1.0.0 asked its users to convert. What they made still serves.
 *
 * @param source the R file's name
 * @param converted where their file is, in the study's folder
 */
record Conversion(String source, String converted) {
  boolean standsIn(Path folder) {
    return Files.exists(folder.resolve(converted))
        && !Files.exists(folder.resolve(StudyFiles.RAW).resolve(source));
  }
}
