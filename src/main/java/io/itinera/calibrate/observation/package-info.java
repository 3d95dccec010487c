/** The observed series, and their likelihood given a run. */
@NullMarked
package io.itinera.calibrate.observation;

import org.jspecify.annotations.NullMarked;
