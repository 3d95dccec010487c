/** The endemic-epidemic model, by maximum likelihood. */
@NullMarked
package io.itinera.stats.endemic;

import org.jspecify.annotations.NullMarked;
