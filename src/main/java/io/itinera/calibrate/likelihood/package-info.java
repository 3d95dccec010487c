/** Maximum likelihood and Markov chain Monte Carlo on the mean-field engine. */
@NullMarked
package io.itinera.calibrate.likelihood;

import org.jspecify.annotations.NullMarked;
