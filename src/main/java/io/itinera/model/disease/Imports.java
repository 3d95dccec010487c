package io.itinera.model.disease;

import io.itinera.model.expression.Expression;
import java.io.Serializable;

/**
 * Infectious contacts from outside the regions, each with one of the people there.
 *
 * @param region a region's index, or the number of regions to share the rate by population
 * @param rate contacts per day, from {@code firstDay} to {@code lastDay} inclusive
 */
public record Imports(int region, Expression rate, int firstDay, int lastDay, int infection)
    implements Serializable {}
