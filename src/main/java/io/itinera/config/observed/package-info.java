/** Reads a calibration's observed counts and shares into series. */
@NullMarked
package io.itinera.config.observed;

import org.jspecify.annotations.NullMarked;
