package io.itinera.config.posterior;

import io.itinera.config.document.Format;
import io.itinera.config.document.Inputs;
import io.itinera.experiment.lineage.Genealogy;
import io.itinera.problem.Place;
import io.itinera.table.file.BinaryFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** The genealogies of a filtered fit, in its results folder. */
public record GenealogyFile(int format, List<Genealogy> passes) {
  public static final String NAME = "lineages.cbor.gz";

  public static void write(Path file, List<Genealogy> passes) {
    try {
      BinaryFiles.write(file, new GenealogyFile(Format.LATEST, passes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Genealogy> read(Path file, Inputs inputs) {
    try {
      GenealogyFile stored = BinaryFiles.read(file, GenealogyFile.class);
      Format.require(stored.format(), Place.of(file));
      inputs.record(file);
      return stored.passes();
    } catch (IOException e) {
      throw Place.of(file)
          .problem(
              "a filtered fit's runs are in this file, which is missing or damaged",
              "Copy the whole results folder, or make it again with calibrate --resume.");
    }
  }
}
