package io.itinera.stats.reproduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.itinera.Fixtures;
import io.itinera.engine.Engine;
import io.itinera.engine.core.History;
import io.itinera.model.Scenario;
import io.itinera.numerics.SpectralRadius;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NextGenerationTest {
  private static double r0(Scenario scenario) {
    return new NextGeneration(scenario.model()).basicByDay(History.NONE)[0];
  }

  /**
   * With trips round a ring, the matrix is beta / gamma on the diagonal and a share of it beside.
   */
  @Test
  void manyLooselyJoinedRegionsGiveTheEigenvalueOfTheMatrixWrittenOut() {
    int size = 60;
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    StringBuilder regions = new StringBuilder();
    StringBuilder trips = new StringBuilder();
    StringBuilder betas = new StringBuilder();
    for (int i = 0; i < size; i++) {
      double beta = 0.4 + 0.01 * Math.sin(i);
      regions.append("{id: r" + i + ", population: 1000},");
      trips.append("{origin: r" + i + ", destination: r" + (i + 1) % size + ", trips: 50},");
      betas.append("r" + i + ": " + beta + ",");
      matrix.setEntry(i, i, beta / 0.25);
      matrix.setEntry((i + 1) % size, i, 0.05 * beta / 0.25);
    }
    Scenario scenario =
        Fixtures.scenario(
            "days: 1\ndisease: seir\nregions: [%s]\nmobility: {movement: trip, perTrip: 1, rows: [%s]}\nparameters: {sigma: 1, gamma: 0.25, beta: {%s}}"
                .formatted(regions, trips, betas));

    assertThat(r0(scenario)).isCloseTo(radius(matrix), withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"relocate", "visit"})
  void seairGivesRaptisEquation23WhateverTheMovement(String movement) {
    Scenario scenario =
        Fixtures.read(
                Path.of("scenarios/andalusia.yaml"), "mobility.movement=" + movement, "days=1")
            .scenario();
    double expected =
        (0.313193 * 0.412055 / 0.318094 + 0.278822 * 0.394443 / (0.3203 + 0.000455))
            / (0.313193 + 0.278822);
    assertThat(r0(scenario)).isCloseTo(expected, within(1e-7));
  }

  @Test
  void eightCompartmentsGiveTheColoradoEquation9() {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 1
            regions: [{id: a, population: 1000}]
            disease: eight-compartment
            parameters: {beta: 0.6, tau: 0.3, alpha: 0.35, eta: 0.2, rho: 0.07, nu: 0.15, gamma: 0.05, delta: 0.001}
            """);
    assertThat(r0(scenario)).isCloseTo(0.6 / (0.2 + 0.07) * (1 + 0.2 * 0.3 / 0.15), within(1e-9));
  }

  private static Scenario pair(String movement) {
    return Fixtures.scenario(
        """
        days: 1
        regions: [{id: a, population: 1000}, {id: b, population: 500}]
        mobility: {movement: %s, rows: [{origin: a, destination: b, trips: 300}, {origin: b, destination: a, trips: 50}]}
        disease: sir
        parameters: {beta: {a: 0.2, b: 0.9}, gamma: 0.25}
        """
            .formatted(movement));
  }

  private static double radius(RealMatrix matrix) {
    return Arrays.stream(new EigenDecomposition(matrix).getRealEigenvalues()).max().orElseThrow();
  }

  @Test
  void unequalRegionsGiveTheEigenvalueOfTheMatrixWrittenOut() {
    RealMatrix beta = MatrixUtils.createRealDiagonalMatrix(new double[] {0.2, 0.9});
    RealMatrix leaving =
        MatrixUtils.createRealMatrix(new double[][] {{0.25 + 0.3, -0.1}, {-0.3, 0.25 + 0.1}});
    assertThat(r0(pair("relocate")))
        .isCloseTo(radius(beta.multiply(MatrixUtils.inverse(leaving))), within(1e-7));

    RealMatrix trips = MatrixUtils.createRealMatrix(new double[][] {{1, 2 * 0.1}, {2 * 0.3, 1}});
    assertThat(r0(pair("trip, perTrip: 2")))
        .isCloseTo(radius(trips.multiply(beta)) / 0.25, within(1e-7));

    RealMatrix p = MatrixUtils.createRealMatrix(new double[][] {{0.85, 0.15}, {0.05, 0.95}});
    RealMatrix visits =
        MatrixUtils.createRealDiagonalMatrix(new double[] {1000, 500})
            .multiply(p)
            .multiply(MatrixUtils.createRealDiagonalMatrix(new double[] {1 / 875.0, 1 / 625.0}))
            .multiply(p.transpose());
    assertThat(r0(pair("visit, away: 0.5")))
        .isCloseTo(radius(visits.multiply(beta)) / 0.25, within(1e-7));
  }

  @Test
  void durationsCyclesAndDepletionCount() {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 1
            regions: [{id: a, population: 1000}]
            disease:
              states: [S, I, L]
              infection: {from: S, to: I, by: {I: 0.5}}
              transitions:
                - {from: I, to: L, probability: 0.25, duration: {distribution: fixed, mean: 2}}
                - {from: I, to: S, duration: {distribution: lognormal, mean: 6, sd: 1}}
                - {from: L, to: I, rate: 0.1}
            initial: [{state: L, count: 400}]
            """);
    // A stay lasts 5 days on average, and there are 4/3 of them.
    assertThat(r0(scenario)).isCloseTo(0.5 * 5 * 4 / 3, within(1e-7));
    assertThat(
            new NextGeneration(scenario.model())
                .effectiveByDay(Engine.FAST.run(scenario.model(), 1))[0])
        .isCloseTo(2, within(1e-7));
  }

  @Test
  void anEndlessInfectionHasNoFiniteNumber() {
    assertThat(
            r0(
                Fixtures.scenario(
                    "days: 1\n"
                        + "regions: [{id: a, population: 9}]\n"
                        + "disease: sir\n"
                        + "parameters: {beta: 1, gamma: 0}")))
        .isInfinite();
  }

  @Property(seed = "8", tries = 30)
  void theSpectralRadiusIsTheLibrarysLargestEigenvalue(
      @ForAll @IntRange(min = 2, max = 40) int size, @ForAll long seed) {
    Random random = new Random(seed);
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix.setEntry(i, j, random.nextDouble() * (i == j ? 1 : 0.2 / size));
      }
    }
    assertThat(SpectralRadius.of(size, matrix::operate))
        .isCloseTo(radius(matrix), withinPercentage(0.1));
  }
}
