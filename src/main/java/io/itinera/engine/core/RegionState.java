package io.itinera.engine.core;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One region's part of a {@link Snapshot}. The arrays never change.
 *
 * @param recent the latest days' counts by age and measure, oldest first
 * @param drift x of each drift
 * @param triggers see {@link Policy#triggersIn}
 * @param reports those on their way, by reporting layer and days to go
 * @param compartments the people, on the mean-field engine; otherwise empty
 * @param agents the people, on the fast engine; otherwise null
 */
public record RegionState(
    double[][] recent,
    double[] drift,
    int[][] triggers,
    double[][] reports,
    double[] compartments,
    @Nullable ResidentsState agents)
    implements Serializable {}
