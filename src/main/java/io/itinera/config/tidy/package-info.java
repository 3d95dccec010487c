/** Writes a table out as it is understood. */
@NullMarked
package io.itinera.config.tidy;

import org.jspecify.annotations.NullMarked;
