/** The scenario file. */
@NullMarked
package io.itinera.config.scenario;

import org.jspecify.annotations.NullMarked;
