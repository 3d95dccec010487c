/** Runs of a scenario at the points of a design. */
@NullMarked
package io.itinera.experiment.sweep;

import org.jspecify.annotations.NullMarked;
