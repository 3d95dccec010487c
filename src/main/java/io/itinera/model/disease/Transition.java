package io.itinera.model.disease;

import io.itinera.model.expression.Expression;
import io.itinera.problem.Place;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way out of a disease state.
 *
 * @param weight the rate per day or, with a duration, the probability of taking this way; null for
 *     the probability that the other ways leave over
 * @param counts the flows that each passage adds to
 */
public record Transition(
    int from,
    int to,
    @Nullable Expression weight,
    @Nullable Duration duration,
    List<String> counts,
    Place place)
    implements Serializable {}
