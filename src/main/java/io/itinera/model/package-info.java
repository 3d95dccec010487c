/**
 * What is simulated, as immutable values. A {@link io.itinera.model.Scenario} holds expressions; a
 * {@link io.itinera.model.Model} holds their values, and is all that an engine sees.
 */
@NullMarked
package io.itinera.model;

import org.jspecify.annotations.NullMarked;
