/** From the user's files to model objects, refusing what is wrong at the place where it stands. */
@NullMarked
package io.itinera.config;

import org.jspecify.annotations.NullMarked;
