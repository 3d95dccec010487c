/** A first scenario and calibration, written from a user's own tables. */
@NullMarked
package io.itinera.config.starter;

import org.jspecify.annotations.NullMarked;
