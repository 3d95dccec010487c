/** The steps and ancestry of a particle filter's runs, by which they are replayed. */
@NullMarked
package io.itinera.experiment.lineage;

import org.jspecify.annotations.NullMarked;
