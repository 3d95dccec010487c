package io.itinera.config.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Fixtures;
import io.itinera.model.travel.Mobility;
import io.itinera.model.travel.TripMatrix;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelledTripsTest {
  /** Towns on the equator, where a degree is 111.195 km. */
  private static Mobility read(String mobility) {
    return Fixtures.scenario(
            """
            days: 14
            regions:
              - {id: a, population: 100, latitude: 0, longitude: 0}
              - {id: b, population: 400, latitude: 0, longitude: 1}
              - {id: c, population: 900, latitude: 0, longitude: 3}
            disease: sir
            parameters: {beta: 1, gamma: 1}
            mobility: %s
            """
                .formatted(mobility))
        .mobility();
  }

  private static double[] fromA(TripMatrix trips) {
    return new double[] {trips.trips(0, 0), trips.trips(0, 1)};
  }

  @Test
  void gravityFollowsItsFormula() {
    assertThat(
            fromA(
                read("{gravity: {scale: 0.1, originPower: 1, destinationPower: 0.5, decay: 0.01}}")
                    .on(0)))
        .containsExactly(
            new double[] {10 * 20 * Math.exp(-1.11195), 10 * 30 * Math.exp(-3.33585)},
            within(1e-3));
  }

  @Test
  void radiationFollowsItsFormula() {
    double near = 100.0 * 400 / (100 * 500);
    double far = 100.0 * 900 / (500 * 1400);
    assertThat(fromA(read("{radiation: {tripsPerResident: 0.5}}").on(0)))
        .containsExactly(
            new double[] {50 * near / (near + far), 50 * far / (near + far)}, within(1e-6));
  }

  @Test
  void weekdaysAnIndexAndSmoothingScaleAStaticMatrix() {
    String weekly =
        "{rows: [{origin: a, destination: b, trips: 10}], weekdays: [1, 1, 1, 1, 1, 0.5, 0.1]";
    Mobility indexed =
        read(
            weekly
                + ", index: {rows: [{date: 2021-01-04, index: 0}, {date: 2021-01-09, index: -80}],"
                + " percentChange: true}}");
    assertThat(IntStream.range(4, 8).mapToDouble(day -> indexed.on(day).total(0)).toArray())
        .containsExactly(new double[] {10, 1, 0.2, 2}, within(1e-9));
    Mobility smooth = read(weekly + ", smooth: 7}");
    IntStream.range(0, 14)
        .forEach(day -> assertThat(smooth.on(day).total(0)).isCloseTo(8, within(1e-6)));
  }
}
