/** The tables that files name: regions, ages, shapes, trips and dated counts. */
@NullMarked
package io.itinera.config.tables;

import org.jspecify.annotations.NullMarked;
