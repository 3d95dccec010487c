/**
 * The Java API, which later releases keep. Start at {@link io.itinera.Itinera}. Every package below
 * this one is internal, whatever its classes' modifiers, and may change in any release.
 */
@NullMarked
package io.itinera;

import org.jspecify.annotations.NullMarked;
