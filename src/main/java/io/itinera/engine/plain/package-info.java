/** The readable definition of the model, and the oracle for the fast engine. */
@NullMarked
package io.itinera.engine.plain;

import org.jspecify.annotations.NullMarked;
