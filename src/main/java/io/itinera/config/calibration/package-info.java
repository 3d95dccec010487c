/** The calibration file, and a stored posterior. */
@NullMarked
package io.itinera.config.calibration;

import org.jspecify.annotations.NullMarked;
