/** The fit file, and regressions inside other files. */
@NullMarked
package io.itinera.config.regression;

import org.jspecify.annotations.NullMarked;
