package io.itinera.experiment.optimise;

import io.itinera.experiment.LazyModel;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A scenario under one policy.
 *
 * @param inputs the policy's numbers, for the goal; null for the scenario as written
 */
public record PolicyArm(LazyModel scenario, @Nullable Map<String, Double> inputs)
    implements Serializable {}
