package io.itinera.results;

import io.itinera.Browser;
import java.io.IOException;
import java.nio.file.Path;

/** Writes the studies' pages. */
public final class Pages {
  private Pages() {}

  public static void main(String[] studies) throws IOException {
    try (Browser browser = new Browser(Path.of("target"))) {
      for (String study : studies) {
        Sheet sheet = new Sheet(study, browser);
        switch (study) {
          case "alpha" -> new AlphaPage(sheet).write();
          case "andorra" -> AndorraPage.write(sheet);
          case "andalusia" -> AndalusiaPage.write(sheet);
          case "belgium" -> BelgiumPage.write(sheet);
          case "castilla" -> CastillaPage.write(sheet);
          default -> new ColoradoPage(sheet).write();
        }
      }
    }
  }
}
