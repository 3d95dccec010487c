/** Who gets each dose of a vaccine, and when. */
@NullMarked
package io.itinera.engine.vaccination;

import org.jspecify.annotations.NullMarked;
