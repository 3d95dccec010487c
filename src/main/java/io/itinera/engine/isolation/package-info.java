/** Who stays at home or out of their groups, why, and the days that it costs. */
@NullMarked
package io.itinera.engine.isolation;

import org.jspecify.annotations.NullMarked;
