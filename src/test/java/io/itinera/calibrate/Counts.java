package io.itinera.calibrate;

import io.itinera.Fixtures;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Checkpoints;
import io.itinera.calibrate.core.Posterior;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.execute.Progress;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A problem with a known answer: imports into a large town are Poisson counts, so a gamma(4, 0.5)
 * prior on their rate has a gamma posterior. The counts are made up.
 */
public final class Counts {
  static final int[] DAILY = {3, 7, 4, 6, 2, 5, 8, 4, 5, 6};
  static final double SHAPE = 4 + 50;
  static final double RATE = 0.5 + 10;

  private Counts() {}

  public static Path write(Path folder) {
    Fixtures.write(
        folder.resolve("s.yaml"),
        Fixtures.HEAD
            + """
            days: 14
            regions: [{id: a, population: 100000}]
            disease: {states: [S, I], infection: {from: S, to: I, by: {I: 0}, counts: cases}}
            parameters: {rate: 1}
            imports: [{rate: rate}]
            """);
    Fixtures.write(
        folder.resolve("o.csv"),
        "date,cases\n"
            + IntStream.range(0, DAILY.length)
                .mapToObj(day -> LocalDate.of(2021, 1, 4 + day) + "," + DAILY[day] + "\n")
                .collect(Collectors.joining()));
    return Fixtures.write(
        folder.resolve("c.yaml"),
        """
        format: 1
        scenario: s.yaml
        observed: o.csv
        priors:
          rate: gamma(4, 0.5)
        budget: 2000
        """);
  }

  static Calibration read(Path file, String... assignments) {
    return CalibrationFile.read(file, Fixtures.overrides(assignments), Fixtures.inputs())
        .calibration();
  }

  static Posterior fit(Path file, String... assignments) {
    return read(file, assignments).fit(Fixtures.CORES, Progress.SILENT, Checkpoints.NONE);
  }
}
