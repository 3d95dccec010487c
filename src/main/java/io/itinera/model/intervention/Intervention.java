package io.itinera.model.intervention;

import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Values;
import io.itinera.problem.Place;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One effect with its dates, regions and ages, and its numbers not yet evaluated.
 *
 * @param id keys its random draws, and stays the same in every counterfactual
 * @param name by which a counterfactual moves or removes it; may be empty
 * @param openStart whether it has an end and no start, so that a shift leaves it in force from the
 *     first day
 * @param shifts days by which its dates are moved, summed
 * @param changes the parameter or covariate that it changes; otherwise empty
 * @param uses has the names in its numbers
 * @param counts the flows that it adds to the output
 */
public record Intervention(
    int id,
    String name,
    int firstDay,
    boolean openStart,
    int lastDay,
    List<Expression> shifts,
    BitSet regions,
    BitSet ages,
    Values.@Nullable Recipe<Trigger> trigger,
    Values.Recipe<Effect> effect,
    String changes,
    Set<String> uses,
    List<String> counts,
    Place place)
    implements Serializable {
  public Intervention shiftedBy(Expression days) {
    return new Intervention(
        id,
        name,
        firstDay,
        openStart,
        lastDay,
        Stream.concat(shifts.stream(), Stream.of(days)).toList(),
        regions,
        ages,
        trigger,
        effect,
        changes,
        uses,
        counts,
        place);
  }

  public Rule evaluate(Values values) {
    int shift = shifts.stream().mapToInt(days -> values.days(days, "shift", -1_000_000)).sum();
    return new Rule(
        id,
        firstDay + (openStart ? Math.min(0, shift) : shift),
        lastDay + shift,
        regions,
        ages,
        trigger == null ? null : trigger.apply(values),
        effect.apply(values),
        place);
  }
}
