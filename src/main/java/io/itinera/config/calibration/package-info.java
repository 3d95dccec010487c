/** The calibration file, read for one fit or for each origin of a backtest. */
@NullMarked
package io.itinera.config.calibration;

import org.jspecify.annotations.NullMarked;
