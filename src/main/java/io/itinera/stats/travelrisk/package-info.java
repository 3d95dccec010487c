/** The travel-risk model, by Markov chain Monte Carlo. */
@NullMarked
package io.itinera.stats.travelrisk;

import org.jspecify.annotations.NullMarked;
