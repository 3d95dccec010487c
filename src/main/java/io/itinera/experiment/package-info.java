/** Replicates and paired comparisons of a scenario, on which the other experiments build. */
@NullMarked
package io.itinera.experiment;

import org.jspecify.annotations.NullMarked;
