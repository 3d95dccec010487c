/** Expressions, the names in them, and their values by day and stratum. */
@NullMarked
package io.itinera.model.expression;

import org.jspecify.annotations.NullMarked;
