/** Eigenvalues, matrix factors and the likelihood of counts. */
@NullMarked
package io.itinera.numerics;

import org.jspecify.annotations.NullMarked;
