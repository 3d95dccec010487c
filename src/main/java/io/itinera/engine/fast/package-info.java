/** The engine for real work: only people with something pending exist as agents. */
@NullMarked
package io.itinera.engine.fast;

import org.jspecify.annotations.NullMarked;
