/** The search for the best policy, and the fresh runs that say how good it is. */
@NullMarked
package io.itinera.experiment.optimise;

import org.jspecify.annotations.NullMarked;
