/** What the command {@code fit} writes. */
@NullMarked
package io.itinera.report.fit;

import org.jspecify.annotations.NullMarked;
