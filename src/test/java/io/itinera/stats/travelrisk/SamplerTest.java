package io.itinera.stats.travelrisk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.Thorough;
import io.itinera.config.regression.FitFile;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.execute.Progress;
import io.itinera.model.people.Region;
import io.itinera.model.people.Regions;
import io.itinera.numerics.CountLikelihood;
import io.itinera.numerics.SpectralRadius;
import io.itinera.stats.regression.Estimate;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import io.itinera.stats.regression.Weights;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplerTest {
  private static final double[] COUNTS = {6, 9, 4, 12, 15, 7, 3, 8, 14, 10};
  private static final double[] TESTS = {1, 0.3, 0.2, 0.9, 1, 0.5, 0.2, 0.4, 0.8, 0.7};
  private static final double TRIPS = 0.5;

  /** One region with two terms and one shared number, small enough to integrate on a grid. */
  @ParameterizedTest
  @ValueSource(strings = {"rho", "tests", "dispersion"})
  void matchesAPosteriorOnAGrid(String shared) {
    int n = COUNTS.length;
    Panel panel =
        new Panel(
            new Regions(List.of(new Region("a", "a", 10, 0, 0))),
            new Periods(LocalDate.EPOCH, 7, 2, n, n),
            Arrays.stream(COUNTS).mapToObj(count -> new double[] {count}).toArray(double[][]::new));
    TravelRisk model =
        new TravelRisk(
            List.of(
                new Term(Term.Kind.EXOGENOUS, 1, List.of(), 1),
                new Term(
                    Term.Kind.MOBILITY,
                    2,
                    Collections.nCopies(n, Weights.of(1, (row, from) -> row.add(0, TRIPS))),
                    1)),
            shared.equals("rho"),
            shared.equals("tests") ? Arrays.stream(TESTS).map(Math::log).toArray() : new double[0],
            1,
            shared.equals("dispersion") ? 1 : 0,
            new TravelRisk.Sampling(4, 500, 4000, 1),
            Set.of());
    TravelRiskFit fit = model.fit(panel, 7, Fixtures.CORES, Progress.SILENT);

    double[] sums = new double[4];
    int cells = 90;
    for (int i = 0; i < cells * cells * cells; i++) {
      double e = 3 * (i % cells + 0.5) / cells;
      double m = 3.6 * (Math.floorDiv(i, cells) % cells + 0.5) / cells;
      double u = (Math.floorDiv(i, cells * cells) + 0.5) / cells;
      double s = shared.equals("rho") ? u : shared.equals("tests") ? 3 * u - 0.5 : 2.5 * u;
      double log = -(e * e + m * m + (shared.equals("rho") ? 0 : s * s)) / 2 + 15;
      for (int t = 2; t < n; t++) {
        double cases =
            shared.equals("rho") ? s * COUNTS[t - 1] + (1 - s) * COUNTS[t - 2] : COUNTS[t - 1];
        double mean =
            (10 * e + m * TRIPS * cases) * (shared.equals("tests") ? Math.pow(TESTS[t], s) : 1);
        log += CountLikelihood.logProbability(COUNTS[t], mean, shared.equals("dispersion") ? s : 0);
      }
      sums = MathArrays.ebeAdd(sums, MathArrays.scale(Math.exp(log), new double[] {s, e, m, 1}));
    }

    assertThat(fit.failure()).isEmpty();
    for (int k = 0; k < 3; k++) {
      TravelRiskFit.Parameter drawn = fit.parameters().get(k);
      assertThat(drawn.summary().mean())
          .as(drawn.name())
          .isCloseTo(
              sums[k] / sums[3],
              within(Chance.ERRORS * drawn.sd() / Math.sqrt(drawn.diagnostics().effectiveSize())));
    }
  }

  @Property(seed = "9", tries = 30)
  void arnoldiFindsTheLibrarysLargestEigenvalue(@ForAll long seed) {
    KeyedRandom draws = new KeyedRandom().seek(seed, Purpose.PROPOSAL, 0);
    int size = 1 + draws.below(60);
    RealMatrix matrix = new Array2DRowRealMatrix(size, size);
    for (int cell = 0; cell < size * size; cell++) {
      matrix.setEntry(
          cell / size,
          cell % size,
          draws.nextDouble() * (cell / size == cell % size ? 1 : 0.2 / size));
    }
    assertThat(SpectralRadius.of(size, matrix::operate))
        .isCloseTo(
            StatUtils.max(new EigenDecomposition(matrix).getRealEigenvalues()), within(1e-3));
  }

  /** The figures are from direct optimisation, in the README of the Castilla data. */
  private static FitFile castilla() {
    Shared.path("data/castilla");
    return FitFile.read(
        Path.of("calibration/castilla-travel-risk.yaml"),
        Fixtures.overrides("draws=250", "thin=2"),
        Fixtures.inputs());
  }

  @Test
  @Thorough
  void castillasSourcesAndModeAreThePublishedCodes() {
    FitFile file = castilla();
    TravelRisk model = (TravelRisk) file.specifications().get("");
    Zones zones = new Zones(model, file.panel());

    assertThat(model.infectedTrips(file.panel())).isCloseTo(3_565_627.4 + 3_644_989.8, within(1.0));
    assertThat(zones.logLikelihood(Mode.of(zones))).isCloseTo(-63_305.74, within(0.05));
    assertThat(model.pointEstimates(file.panel())[0]).isCloseTo(46.08, within(0.05));
  }

  @Test
  @Thorough
  void castillasPosteriorIsThePapers() {
    FitFile file = castilla();
    TravelRisk model = (TravelRisk) file.specifications().get("");
    TravelRiskFit fit = model.fit(file.panel(), 1, Fixtures.CORES, Progress.SILENT);
    Estimate pcatm = Estimate.of(fit.each(draw -> draw.overall().pcatm()));
    assertThat(pcatm.value()).isCloseTo(44.96, within(0.3));
    assertThat(pcatm.low()).isCloseTo(43.75, within(0.4));
    assertThat(pcatm.high()).isCloseTo(46.31, within(0.4));
    assertThat(Estimate.of(fit.each(draw -> draw.overall().tripsPerInfection())).value())
        .isCloseTo(58.7, within(1.0));
    assertThat(fit.leaveOneOut(Fixtures.CORES).looic()).isCloseTo(134_352, within(0.005 * 134_352));
  }
}
