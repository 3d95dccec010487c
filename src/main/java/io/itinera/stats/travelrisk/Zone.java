package io.itinera.stats.travelrisk;

/**
 * One region's usable counts with their sources, which is all that its coefficients depend on.
 *
 * @param recent by count and term, from the cases one period back
 * @param older likewise two back; the same array without a serial interval
 * @param earlier by count, the region's own cases one and two periods back
 * @param centre the mean log of tests, weighted by cases
 */
record Zone(
    int[] periods,
    double[] counts,
    double[][] recent,
    double[][] older,
    double[][] earlier,
    double centre) {
  double source(int row, int term, double rho) {
    return rho * recent[row][term] + (1 - rho) * older[row][term];
  }

  /** Before the testing adjustment. */
  double mean(int row, double[] coefficients, double rho) {
    double mean = 0;
    for (int term = 0; term < coefficients.length; term++) {
      mean += coefficients[term] * source(row, term, rho);
    }
    return mean;
  }
}
