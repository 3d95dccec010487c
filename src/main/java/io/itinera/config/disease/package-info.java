/** Presets and the shorthand for variants and vaccines, written out as a plain disease graph. */
@NullMarked
package io.itinera.config.disease;

import org.jspecify.annotations.NullMarked;
