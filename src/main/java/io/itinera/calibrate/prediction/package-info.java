/** The posterior predictive, its scores, and cautions about a fit. */
@NullMarked
package io.itinera.calibrate.prediction;

import org.jspecify.annotations.NullMarked;
