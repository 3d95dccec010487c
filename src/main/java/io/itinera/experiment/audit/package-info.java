/** A regression's estimates beside the truth of simulated epidemics. */
@NullMarked
package io.itinera.experiment.audit;

import org.jspecify.annotations.NullMarked;
