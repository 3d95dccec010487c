/** What the command {@code compare} writes. */
@NullMarked
package io.itinera.report.compare;

import org.jspecify.annotations.NullMarked;
