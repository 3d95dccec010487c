package io.itinera.web;

import io.itinera.report.run.EnsembleTables;
import io.itinera.stats.Ensemble;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A file for the viewer to save. Its content is sent in Base64. */
record Download(String name, byte[] content) {
  private static final int MOST_TABLE_BYTES = 5 << 20;

  static Download summary(Ensemble ensemble) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    EnsembleTables.writeSummary(ensemble, out);
    return new Download("summary.csv", out.toByteArray());
  }

  /** With its tables in a zip archive, if it has some beside its source that are small enough. */
  static Download scenario(String text, Path source, Catalogue.Opened opened) {
    byte[] yaml = text.getBytes(StandardCharsets.UTF_8);
    Path folder = source.resolveSibling("");
    List<Path> tables =
        opened.inputs().files().stream()
            .map(Path::normalize)
            .filter(
                one -> one.startsWith(folder) && !one.equals(opened.file()) && !one.equals(source))
            .toList();
    if (tables.isEmpty()
        || tables.stream().mapToLong(one -> one.toFile().length()).sum() > MOST_TABLE_BYTES) {
      return new Download("scenario.yaml", yaml);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.putNextEntry(new ZipEntry("scenario.yaml"));
      zip.write(yaml);
      for (Path table : tables) {
        zip.putNextEntry(new ZipEntry(folder.relativize(table).toString().replace('\\', '/')));
        Files.copy(table, zip);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Download("scenario.zip", out.toByteArray());
  }
}
