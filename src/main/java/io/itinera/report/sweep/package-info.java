/** What the command {@code sweep} writes. */
@NullMarked
package io.itinera.report.sweep;

import org.jspecify.annotations.NullMarked;
