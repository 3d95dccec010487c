/** Reads tables of dated counts, and says what is amiss in them. */
@NullMarked
package io.itinera.config.counts;

import org.jspecify.annotations.NullMarked;
