package io.itinera.model.disease;

import io.itinera.model.expression.Expression;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What surveillance makes of one measure.
 *
 * @param probability that an event is ever reported, taken on the day of the event
 * @param weekdays relative numbers of reports, Monday first; empty for no weekly pattern
 * @param dispersion of negative-binomial noise, whose variance is mean (1 + dispersion mean)
 */
public record Reporting(
    String measure,
    Expression probability,
    @Nullable Duration delay,
    List<Expression> weekdays,
    @Nullable Expression dispersion)
    implements Serializable {}
