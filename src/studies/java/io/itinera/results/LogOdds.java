package io.itinera.results;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The daily growth of a share's log-odds: a binomial regression with one slope, and an intercept
 * for each region.
 */
final class LogOdds {
  /** So many were tested in a region on a day, and this share of them were positive. */
  record Sample(String region, double day, double tested, double share) {}

  private static final int STEPS = 200;

  private LogOdds() {}

  static double growth(List<Sample> samples) {
    Map<String, List<Sample>> regions =
        samples.stream()
            .collect(Collectors.groupingBy(Sample::region, TreeMap::new, Collectors.toList()));
    Map<String, Double> intercepts = new HashMap<>();
    double slope = 0;
    for (int step = 0; step < STEPS; step++) {
      double score = 0;
      double information = 0;
      // By region: the weighted sums of 1, of the day and of its square, and the residuals' of the
      // first two.
      Map<String, double[]> sums = new HashMap<>();
      for (Map.Entry<String, List<Sample>> region : regions.entrySet()) {
        double[] s = new double[5];
        for (Sample one : region.getValue()) {
          double p =
              1 / (1 + Math.exp(-intercepts.getOrDefault(one.region(), 0.0) - slope * one.day()));
          double weight = one.tested() * p * (1 - p);
          double residual = one.tested() * (one.share() - p);
          s[0] += weight;
          s[1] += weight * one.day();
          s[2] += weight * one.day() * one.day();
          s[3] += residual;
          s[4] += residual * one.day();
        }
        sums.put(region.getKey(), s);
        score += s[4] - s[3] * s[1] / s[0];
        information += s[2] - s[1] * s[1] / s[0];
      }
      // Whole Newton steps can overshoot from so poor a start.
      double change = score / information;
      slope += change / 2;
      sums.forEach(
          (region, s) -> intercepts.merge(region, (s[3] - change * s[1]) / s[0] / 2, Double::sum));
    }
    return slope;
  }
}
