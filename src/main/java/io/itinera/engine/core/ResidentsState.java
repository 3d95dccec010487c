package io.itinera.engine.core;

import io.itinera.engine.isolation.Confinements;
import io.itinera.engine.isolation.Isolation;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;

/**
 * A region's residents on the fast engine. Those with something pending are listed in step in the
 * last six arrays; any of the last four is empty if the model has no use for it.
 *
 * @param taken the words of bits that cover the region, set for those who are not susceptible
 * @param immunity in their place, if several states can be infected, the words that say who is in
 *     which
 * @param absent those who cannot be met
 * @param resting under relocation, the people there who are not agents, by group
 * @param slowness one over infectiousness
 * @param leavesAt the end of a timed stay, with the index of its {@code exit}
 * @param place where a person is, under relocation
 */
public record ResidentsState(
    long[] taken,
    long[] immunity,
    int[] absent,
    int[] resting,
    List<Isolation.Saved> cases,
    List<Confinements.Order> orders,
    int[] person,
    short[] state,
    float[] slowness,
    double[] leavesAt,
    short[] exit,
    int[] place)
    implements Serializable {
  /** A checkpoint that has neither partial immunity nor settings may lack their parts. */
  public ResidentsState {
    immunity = Objects.requireNonNullElse(immunity, new long[0]);
    orders = Objects.requireNonNullElse(orders, List.of());
  }
}
