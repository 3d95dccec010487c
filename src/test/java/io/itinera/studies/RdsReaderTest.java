package io.itinera.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.itinera.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that R 4.2 wrote, by the script beside them. */
class RdsReaderTest {
  static final Path FILES = Path.of("src/test/resources/rds");

  private final RObject table = RdsReader.read(FILES.resolve("columns.rds"));

  @Test
  void readsEachKindOfColumn() {
    assertThat(table.column("logical").numbers()).containsExactly(1, Double.NaN, 0);
    assertThat(table.column("integer").numbers()).containsExactly(-7, Double.NaN, 2147483647);
    assertThat(table.column("real").numbers()).containsExactly(0.1, Double.NaN, -1e300);
    assertThat(table.column("text").texts()).containsExactly("Cádiz", "Liège", "");
    assertThat(table.column("factor").texts()).containsExactly("south", "north", "south");
    assertThat(table.column("date").dates())
        .map(LocalDate::toString)
        .containsExactly("1969-12-31", "2020-02-29", "2021-01-04");
  }

  @Test
  void takesNoColumnForWhatItIsNot() {
    assertThatThrownBy(() -> table.column("absent")).hasMessageContaining("a column named absent");
    assertThatThrownBy(table.column("gap")::texts).hasMessageContaining("a text in every row");
    assertThatThrownBy(table.column("integer")::dates).hasMessageContaining("expected dates");
    assertThatThrownBy(table.column("text")::numbers).hasMessageContaining("expected numbers");
  }

  @ParameterizedTest
  @CsvSource({
    "global.rds, R's type 253",
    "environment.rds, an environment",
    "sequence.rds, ALTREP",
    "ascii.rds, version 3 of R's binary format",
    "version-2.rds, version 3 of R's binary format",
    "xz.rds, gzip"
  })
  void refusesAllElseByName(String name, String cause) {
    assertThatThrownBy(() -> RdsReader.read(FILES.resolve(name)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, cause);
  }

  @Test
  void refusesAFileThatIsCutAnywhere(@TempDir Path folder) throws IOException {
    byte[] whole;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(FILES.resolve("sciii.rds")))) {
      whole = in.readAllBytes();
    }
    Path file = folder.resolve("cut.rds");
    for (int length = 0; length < whole.length; length++) {
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
        out.write(whole, 0, length);
      }
      assertThatThrownBy(() -> RdsReader.read(file)).hasMessageContaining("not a whole R file");
    }
  }
}
