/** What the regressions on counts by region and period share. */
@NullMarked
package io.itinera.stats.regression;

import org.jspecify.annotations.NullMarked;
