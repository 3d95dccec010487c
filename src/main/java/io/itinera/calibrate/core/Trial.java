package io.itinera.calibrate.core;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One simulation for a fit.
 *
 * @param replicate its number, which fixes its luck
 * @param values its counterpart of the target; null if it was refused or stopped early
 * @param refusal why the model refused the parameters; otherwise empty
 */
public record Trial(long replicate, double[] scores, double @Nullable [] values, String refusal)
    implements Serializable {}
