/** Disease states, the ways between them, the first cases, and what is measured and reported. */
@NullMarked
package io.itinera.model.disease;

import org.jspecify.annotations.NullMarked;
