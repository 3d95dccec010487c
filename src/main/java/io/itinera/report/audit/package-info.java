/** What the command {@code audit} writes. */
@NullMarked
package io.itinera.report.audit;

import org.jspecify.annotations.NullMarked;
