package io.itinera.model.intervention;

import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.model.travel.Mobility;
import io.itinera.model.travel.TripMatrix;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What an intervention does while it is in force. Quantities go by stratum, and are read at the
 * start of each day.
 */
public sealed interface Effect extends Serializable {
  /**
   * Multiplies the contacts made in its regions, outside households, in which either person is of
   * its ages.
   */
  record Contacts(Quantity scale) implements Effect {}

  /** Multiplies imports. */
  record ImportScale(Quantity scale) implements Effect {}

  /** Adds imports of one infection, per day, shared by population. */
  record ExtraImports(Expression rate, int infection) implements Effect {}

  /** Which trips a set of regions is meant to catch. */
  enum Direction {
    ALL,
    INBOUND,
    OUTBOUND,
    CROSSING
  }

  /** An origin and a destination. */
  record Pair(int origin, int destination) implements Serializable {}

  /** Multiplies the trips of people of its ages; only those of some pairs, if there are any. */
  record Trips(Quantity scale, Direction direction, Set<Pair> pairs) implements Effect {}

  /**
   * Replaces trips by matrices that repeat from its first day or, {@code byDate}, by one for each
   * day.
   */
  record Replay(List<TripMatrix> matrices, boolean byDate) implements Effect {
    public Mobility applyTo(Mobility mobility, Rule rule) {
      return mobility.replacing(
          rule.regions(),
          day ->
              rule.isOpen(day)
                  ? matrices.get(byDate ? day : (day - rule.firstDay()) % matrices.size())
                  : null);
    }
  }

  /** Changes a parameter or a covariate: from its value and a way to evaluate, to its new value. */
  record Change(String name, Replacement replacement) implements Effect {}

  /** The new value of a {@link Change}. */
  sealed interface Replacement extends Serializable {
    Quantity apply(Quantity before, Function<Expression, Quantity> evaluate);
  }

  /** A value in place of the one before or, if it {@code scales}, a multiple of that. */
  record Given(Expression value, boolean scales) implements Replacement {
    @Override
    public Quantity apply(Quantity before, Function<Expression, Quantity> evaluate) {
      return scales ? before.times(evaluate.apply(value)) : evaluate.apply(value);
    }
  }

  /** The value at the start of a day. */
  record Frozen(int day) implements Replacement {
    @Override
    public Quantity apply(Quantity before, Function<Expression, Quantity> evaluate) {
      return before.frozenAt(day);
    }
  }

  /** What only engines with individuals can do. */
  sealed interface Personal extends Effect permits InSetting, StayHome, Testing, Vaccination {}

  /**
   * Multiplies the contacts in one setting, and keeps the share {@code away} of its members out of
   * it. Their contacts at home are then multiplied by {@code atHome}.
   */
  record InSetting(int setting, Quantity scale, Quantity away, Quantity atHome)
      implements Personal {}

  /**
   * The share {@code compliance} of people stay home in some states, and keep the share {@code
   * contacts}.
   */
  record StayHome(Set<Integer> states, Quantity compliance, Quantity contacts)
      implements Personal {}

  /**
   * Each morning, a person in some states is found with a probability, and stays home for some
   * days.
   */
  record Testing(
      Set<Integer> states,
      Quantity probability,
      int days,
      Quantity contacts,
      @Nullable Tracing tracing)
      implements Personal {}

  /**
   * The contacts of a found person stay home too, after a delay: those whom they infected in the
   * community within {@code lookback} days, and the members of their groups.
   *
   * @param probabilities of being reached, by setting; just one if there are no settings
   * @param others the mean number of contacts in the community who were not infected
   * @param closures by setting, the days for which the found person's group is closed
   */
  record Tracing(
      List<Quantity> probabilities,
      int delay,
      int days,
      int lookback,
      Quantity others,
      List<Integer> closures)
      implements Serializable {}
}
