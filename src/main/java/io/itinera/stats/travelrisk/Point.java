package io.itinera.stats.travelrisk;

/**
 * One value of every unknown.
 *
 * @param coefficients by region and term
 * @param rho the share of infections that the last period's cases cause
 * @param beta the power of tests
 */
record Point(double[][] coefficients, double rho, double beta, double dispersion) {
  Point withRho(double value) {
    return new Point(coefficients, value, beta, dispersion);
  }

  Point withDispersion(double value) {
    return new Point(coefficients, rho, beta, value);
  }
}
