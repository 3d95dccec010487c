/** The gradient of the mean field's log posterior, by reverse-mode differentiation. */
@NullMarked
package io.itinera.calibrate.gradient;

import org.jspecify.annotations.NullMarked;
