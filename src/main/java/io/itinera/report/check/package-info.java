/** What the command {@code check} writes. */
@NullMarked
package io.itinera.report.check;

import org.jspecify.annotations.NullMarked;
