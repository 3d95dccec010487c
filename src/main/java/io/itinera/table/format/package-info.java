/** The rows of CSV, Excel and Parquet files. */
@NullMarked
package io.itinera.table.format;

import org.jspecify.annotations.NullMarked;
