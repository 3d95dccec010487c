/** Interventions as written, and the rules that they evaluate to. */
@NullMarked
package io.itinera.model.intervention;

import org.jspecify.annotations.NullMarked;
