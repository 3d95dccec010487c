/** Trips between regions, and what a trip means. */
@NullMarked
package io.itinera.model.travel;

import org.jspecify.annotations.NullMarked;
