/** Approximate Bayesian computation. */
@NullMarked
package io.itinera.calibrate.abc;

import org.jspecify.annotations.NullMarked;
