/** Synthetic populations: the making of households and other groups, and their layout by id. */
@NullMarked
package io.itinera.model.population;

import org.jspecify.annotations.NullMarked;
