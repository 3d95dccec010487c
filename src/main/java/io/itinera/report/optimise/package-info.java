/** What the command {@code optimise} writes. */
@NullMarked
package io.itinera.report.optimise;

import org.jspecify.annotations.NullMarked;
