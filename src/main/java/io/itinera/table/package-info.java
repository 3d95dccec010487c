/** Tables, whatever their format: columns, and cells as numbers, counts and dates. */
@NullMarked
package io.itinera.table;

import org.jspecify.annotations.NullMarked;
