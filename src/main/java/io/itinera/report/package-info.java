/** From results to the files of a result folder: CSV, JSON, and HTML with charts. */
@NullMarked
package io.itinera.report;

import org.jspecify.annotations.NullMarked;
