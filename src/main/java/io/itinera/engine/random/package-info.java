/** Random numbers keyed by who draws them and why, so that no draw can shift another. */
@NullMarked
package io.itinera.engine.random;

import org.jspecify.annotations.NullMarked;
