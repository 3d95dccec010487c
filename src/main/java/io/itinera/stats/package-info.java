/** Statistics of simulated and observed counts. */
@NullMarked
package io.itinera.stats;

import org.jspecify.annotations.NullMarked;
