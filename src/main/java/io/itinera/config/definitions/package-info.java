/** Reads the names that expressions may use: parameters, splines, covariates and drifts. */
@NullMarked
package io.itinera.config.definitions;

import org.jspecify.annotations.NullMarked;
