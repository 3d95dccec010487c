package io.itinera.model.setting;

/**
 * Who meets whom in some like groups at one place. Callers must not change the arrays.
 *
 * @param sizes of the groups, each above 1
 * @param members the people in groups of each of those sizes
 * @param ages the age groups that those people are of
 * @param contacts by two positions in {@code ages}, the contacts of the first with the second, were
 *     each member to make one
 */
@SuppressWarnings("ArrayRecordComponent")
public record AgeMixing(
    int place, int[] sizes, double[] members, int[] ages, double[][] contacts) {}
