/** The model as ordinary differential equations. */
@NullMarked
package io.itinera.engine.meanfield;

import org.jspecify.annotations.NullMarked;
