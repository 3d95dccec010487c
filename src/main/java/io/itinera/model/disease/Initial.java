package io.itinera.model.disease;

import io.itinera.model.expression.Expression;
import java.io.Serializable;

/**
 * People who begin in a state other than the first.
 *
 * @param region a region's index, or the number of regions to share the count by population
 * @param age likewise, an age group's index or their number
 */
public record Initial(int region, int age, int state, Expression count) implements Serializable {}
