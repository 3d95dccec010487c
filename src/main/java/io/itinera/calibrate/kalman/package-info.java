/** Ensemble Kalman inversion. */
@NullMarked
package io.itinera.calibrate.kalman;

import org.jspecify.annotations.NullMarked;
