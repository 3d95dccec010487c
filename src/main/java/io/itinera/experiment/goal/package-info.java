/** What is wanted of a policy, and how one run scores on it. */
@NullMarked
package io.itinera.experiment.goal;

import org.jspecify.annotations.NullMarked;
