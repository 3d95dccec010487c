/** Reads trips, and what a scenario makes of them. */
@NullMarked
package io.itinera.config.travel;

import org.jspecify.annotations.NullMarked;
