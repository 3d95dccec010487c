/** A table as a file names it: its options, its regions and ages, and the rows that are summed. */
@NullMarked
package io.itinera.config.tables;

import org.jspecify.annotations.NullMarked;
