/** How every layer tells the user that an input is wrong: where, why, and what to do. */
@NullMarked
package io.itinera.problem;

import org.jspecify.annotations.NullMarked;
