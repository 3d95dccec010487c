/** Reads the regions, their outlines, and their people by age. */
@NullMarked
package io.itinera.config.people;

import org.jspecify.annotations.NullMarked;
