/** Reads a calibration's results, so that a scenario can be run with them. */
@NullMarked
package io.itinera.config.posterior;

import org.jspecify.annotations.NullMarked;
