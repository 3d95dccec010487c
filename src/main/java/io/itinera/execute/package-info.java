/** Runs batches of independent jobs, such that how the work is divided cannot change a result. */
@NullMarked
package io.itinera.execute;

import org.jspecify.annotations.NullMarked;
