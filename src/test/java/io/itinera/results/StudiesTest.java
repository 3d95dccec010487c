package io.itinera.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Shared;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The studies' scenario files against the figures that the data's READMEs reproduce independently.
 */
class StudiesTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          i, 0.1, 528.09, 0.04 0.22 0.67 1.00 1.24 1.50 1.38 1.42 1.62 1.83,
          ii, 0.1, 549.27, 0.14 0.54 1.13 1.57 1.92 2.28 2.22 1.96 2.12 2.41,
          ii, 0.103, 545.01, 0.04 0.32 0.82 1.18 1.46 1.75 1.62 1.56 1.80 2.00,
          iii, 0.18, 419.07, 0.18 0.20 0.27 0.47 0.67 0.95 1.29 1.56 1.69 1.77, 2995.9
          iii, 0.1818, 415.56, 0.22 0.21 0.28 0.35 0.54 0.79 1.05 1.11 1.13 1.16, 2940.9
          """)
  void andorra(String model, double gamma, double likelihood, String mape, Double cases) {
    Shared.path("data/andorra");
    Berke ours =
        Berke.at(
            Berke.PUBLISHED.get(model).replaceFirst("gamma=\\S+", "gamma=" + gamma).split(" "));

    assertThat(ours.negativeLogLikelihood()).isCloseTo(likelihood, within(0.05));
    assertThat(ours.mape())
        .containsExactly(
            Arrays.stream(mape.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(0.02));
    if (cases != null) {
      assertThat(ours.withoutLockdown()).isCloseTo(cases, within(2.0));
    }
  }

  /**
   * No tolerance is given for these. Column 2 agrees to the printed digits. For column 3 we have
   * 0.7% fewer deaths, as a separate integration of Table 2 has too, and the limits were set after
   * seeing that.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          column 2#0.003#0.30
          null#0.099#0.63
          {file: DATA/mobility.csv, movement: relocate, travellers: [S, E, A, I]}#0.094#0.56
          {file: DATA/mobility_static.csv, symmetrise: true, movement: relocate, travellers: [S, E, A, I]}#0.068#0.27
          {file: DATA/mobility_static.csv, symmetrise: true, weekdays: [2, 2, 2, 2, 2, 2, 2], movement: relocate, travellers: [S, E, A, I]}#0.058#0.19
          """)
  void andalusia(String mobility, double fitted, double predicted) {
    String data = Shared.path("data/andalusia").toString();
    Rapti ours =
        mobility.equals("column 2")
            ? Rapti.at(Rapti.WITHOUT_MOBILITY.split(" "))
            : Rapti.at("counterfactuals=null", "mobility=" + mobility.replace("DATA", data));

    assertThat(ours.fitted())
        .isCloseTo(fitted, within(mobility.equals("column 2") ? 0.0005 : 0.004));
    assertThat(ours.predicted())
        .isCloseTo(predicted, within(mobility.equals("column 2") ? 0.005 : 0.02));
  }
}
