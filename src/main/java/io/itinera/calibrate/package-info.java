/**
 * Fitting parameters to observations. Every method works on standard normal scores, which {@link
 * io.itinera.calibrate.prior.Priors} turns into values, so no proposal can leave a prior's support.
 */
@NullMarked
package io.itinera.calibrate;

import org.jspecify.annotations.NullMarked;
