/** What an optimisation shows: its tables, its page, and its lines for {@code check}. */
@NullMarked
package io.itinera.report.optimise;

import org.jspecify.annotations.NullMarked;
