/** The sweep, optimisation and audit files. */
@NullMarked
package io.itinera.config.experiment;

import org.jspecify.annotations.NullMarked;
