package io.itinera.model.intervention;

import io.itinera.model.expression.Quantity;
import java.io.Serializable;

/**
 * Switches a rule on when reported incidence reaches {@code on}, and off when it falls below {@code
 * off}. Incidence is per 100,000 residents, over the last {@code days} whole days.
 *
 * @param delay days from either decision to its effect
 * @param together whether the rule's regions are summed and switch as one, or each by itself
 */
public record Trigger(
    String measure, Quantity on, Quantity off, int days, int delay, boolean together)
    implements Serializable {}
