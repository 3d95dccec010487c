/** Reads interventions and counterfactuals. */
@NullMarked
package io.itinera.config.intervention;

import org.jspecify.annotations.NullMarked;
