/** What the command {@code calibrate} writes. */
@NullMarked
package io.itinera.report.calibrate;

import org.jspecify.annotations.NullMarked;
