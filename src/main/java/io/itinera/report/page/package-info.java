/** The parts of which reports are made: pages, charts, maps and phrases. */
@NullMarked
package io.itinera.report.page;

import org.jspecify.annotations.NullMarked;
