/** Files as bytes and text: gzip, zip, encodings, and the limits on their size. */
@NullMarked
package io.itinera.table.file;

import org.jspecify.annotations.NullMarked;
