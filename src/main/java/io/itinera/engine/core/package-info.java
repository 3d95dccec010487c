/** What the engines share: their interface, the daily counts and the record of infections. */
@NullMarked
package io.itinera.engine.core;

import org.jspecify.annotations.NullMarked;
