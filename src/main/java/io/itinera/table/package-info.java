/** Reading and writing tabular files. It knows rows, columns and cells, and no epidemiology. */
@NullMarked
package io.itinera.table;

import org.jspecify.annotations.NullMarked;
