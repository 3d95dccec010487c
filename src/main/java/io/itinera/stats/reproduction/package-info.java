/** Reproduction numbers, from what one generation of infections does to the next. */
@NullMarked
package io.itinera.stats.reproduction;

import org.jspecify.annotations.NullMarked;
