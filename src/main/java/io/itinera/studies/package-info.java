/** Where the published studies' data come from, and how their tidy tables are made. */
@NullMarked
package io.itinera.studies;

import org.jspecify.annotations.NullMarked;
