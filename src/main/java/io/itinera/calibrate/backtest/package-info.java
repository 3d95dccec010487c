/** Forecasts from past dates, and their scores. */
@NullMarked
package io.itinera.calibrate.backtest;

import org.jspecify.annotations.NullMarked;
