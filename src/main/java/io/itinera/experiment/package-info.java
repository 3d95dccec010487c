/** Experiments on a scenario with given parameters. */
@NullMarked
package io.itinera.experiment;

import org.jspecify.annotations.NullMarked;
