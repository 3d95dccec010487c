/** Particle filters: one pass, iterated filtering, and particle MCMC. */
@NullMarked
package io.itinera.calibrate.filter;

import org.jspecify.annotations.NullMarked;
