/** One day of a run: the conditions that hold on it, its luck and its counts. */
@NullMarked
package io.itinera.engine.day;

import org.jspecify.annotations.NullMarked;
