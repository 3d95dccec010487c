package io.itinera.calibrate.backtest;

import java.io.Serializable;

/**
 * One forecast of one period.
 *
 * @param origin the last day that was known
 * @param horizon 1 for the period after that
 * @param quantiles at {@code Scores.levels}
 * @param naive the same for the naive forecast
 */
public record PeriodForecast(
    int origin,
    int horizon,
    int from,
    String measure,
    int region,
    int days,
    double[] quantiles,
    double[] naive)
    implements Serializable {}
