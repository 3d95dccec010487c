/** Regions, age groups and the strata that they make. */
@NullMarked
package io.itinera.model.people;

import org.jspecify.annotations.NullMarked;
