/** Households, schools and workplaces: who belongs to which group, and how much they meet. */
@NullMarked
package io.itinera.model.setting;

import org.jspecify.annotations.NullMarked;
