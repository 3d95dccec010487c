/** Prior distributions, as maps from standard normal scores. */
@NullMarked
package io.itinera.calibrate.prior;

import org.jspecify.annotations.NullMarked;
