package io.itinera.store;

import io.itinera.table.file.TextFiles;

/** Which Itinera this is. */
public final class Version {
  private Version() {}

  public static String number() {
    return TextFiles.resource("version.txt").strip();
  }
}
