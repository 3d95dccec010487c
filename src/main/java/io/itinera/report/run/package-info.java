/** What the command {@code run} writes. */
@NullMarked
package io.itinera.report.run;

import org.jspecify.annotations.NullMarked;
