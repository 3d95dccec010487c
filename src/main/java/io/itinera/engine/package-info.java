/** The three engines behind one interface, and one replicate's run from seed to trajectory. */
@NullMarked
package io.itinera.engine;

import org.jspecify.annotations.NullMarked;
