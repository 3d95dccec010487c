/** Reads who belongs to the groups of a setting. */
@NullMarked
package io.itinera.config.population;

import org.jspecify.annotations.NullMarked;
