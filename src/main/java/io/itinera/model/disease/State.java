package io.itinera.model.disease;

import static java.util.Objects.requireNonNull;

import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Values;
import io.itinera.table.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** An evaluated disease state: how it transmits, and the ways out of it. */
public final class State {
  private static final double ROUNDING = 1e-9;

  /** A way out. The weight is a rate or, with a stay, a probability. */
  public static final class Exit {
    private final int index;
    private final int to;
    private final Quantity weight;
    private final @Nullable WaitingTime stay;
    private final int[] counts;

    Exit(int index, int to, Quantity weight, @Nullable WaitingTime stay, int[] counts) {
      this.index = index;
      this.to = to;
      this.weight = weight;
      this.stay = stay;
      this.counts = counts;
    }

    /** Among its state's ways out. */
    public int index() {
      return index;
    }

    public int to() {
      return to;
    }

    public Quantity weight() {
      return weight;
    }

    /** The time spent before taking this way out of a {@link State#isTimed timed} state. */
    public WaitingTime stay() {
      return requireNonNull(stay);
    }

    /** The measures that a passage adds to. Callers must not change the array. */
    public int[] counts() {
      return counts;
    }
  }

  private final int index;
  private final InfectionRates[] infections;
  private final Quantity transmission;
  private final boolean infectious;
  private final boolean mixing;
  private final boolean timed;
  private final boolean inert;
  private final Exit[] exits;
  private final Quantity totalWeight;

  public State(
      int index, Disease disease, List<InfectionRates> all, Measures measures, Values values) {
    infections =
        all.stream()
            .filter(one -> disease.infections().get(one.index()).transmission().containsKey(index))
            .toArray(InfectionRates[]::new);
    this.index = index;
    infectious = infections.length > 0;
    transmission =
        Arrays.stream(infections)
            .map(one -> one.transmission(index))
            .reduce(Quantity::plus)
            .orElse(Quantity.ZERO);
    mixing = disease.mixing().contains(index);
    List<Transition> ways = new ArrayList<>(disease.transitions());
    ways.removeIf(way -> way.from() != index);
    timed = !ways.isEmpty() && ways.get(0).duration() != null;
    Quantity[] weights = new Quantity[ways.size()];
    Quantity stated = Quantity.ZERO;
    int remainder = -1;
    for (int i = 0; i < weights.length; i++) {
      Expression weight = ways.get(i).weight();
      if (weight == null) {
        remainder = i;
      } else {
        weights[i] = timed ? values.probability(weight) : values.rate(weight);
        stated = stated.plus(weights[i]);
      }
    }
    if (timed) {
      Optional<Quantity.Cell> wrong =
          stated.firstOutside(remainder < 0 ? 1 - ROUNDING : 0, 1 + ROUNDING);
      if (wrong.isPresent()) {
        throw ways.get(0)
            .place()
            .problem(
                "the probabilities of leaving "
                    + disease.states().get(index)
                    + " add up to "
                    + Numbers.significant(wrong.get().value(), 10)
                    + values.describe(stated, wrong.get()),
                "Make them add up to 1. One transition may leave its probability out, and takes the"
                    + " rest.");
      }
      if (remainder >= 0) {
        weights[remainder] = stated.map(sum -> Math.max(0, 1 - sum));
      }
    }
    totalWeight = timed ? Quantity.constant(1) : stated;
    inert = !infectious && ways.isEmpty();
    exits = new Exit[ways.size()];
    for (int i = 0; i < exits.length; i++) {
      Transition way = ways.get(i);
      Duration duration = way.duration();
      exits[i] =
          new Exit(
              i,
              way.to(),
              weights[i],
              duration == null ? null : duration.evaluate(values, Duration.SHORTEST),
              measures.indexes(way.counts()));
    }
  }

  /** Contacts per day, before any that trips add. */
  public Quantity transmission() {
    return transmission;
  }

  public boolean isInfectious() {
    return infectious;
  }

  /** The index of the infection that it passes on, if there is just one; else -1. */
  public int onlyInfection() {
    return infections.length == 1 ? infections[0].index() : -1;
  }

  /** The infection that a contact in this state passes on. It draws only if there are several. */
  public InfectionRates pickInfection(UniformRandomProvider draws, double time, int stratum) {
    if (infections.length == 1) {
      return infections[0];
    }
    double left = draws.nextDouble() * transmission.at(time, stratum);
    int pick = 0;
    while (pick < infections.length - 1
        && left >= infections[pick].transmission(index).at(time, stratum)) {
      left -= infections[pick++].transmission(index).at(time, stratum);
    }
    return infections[pick];
  }

  /** Whether people in this state can be met. */
  public boolean isMixing() {
    return mixing;
  }

  /** Whether the way out and the stay are drawn on entry, in place of competing hazards. */
  public boolean isTimed() {
    return timed;
  }

  /** Whether people in this state neither transmit nor leave it. */
  public boolean isInert() {
    return inert;
  }

  public boolean variesInTime() {
    return transmission.variesInTime()
        || Arrays.stream(exits)
            .anyMatch(
                exit -> exit.weight.variesInTime() || (timed && exit.stay().mean().variesInTime()));
  }

  public int exits() {
    return exits.length;
  }

  public Exit exit(int way) {
    return exits[way];
  }

  /** The total hazard of leaving a state that is not timed. */
  public Quantity exitRate() {
    return totalWeight;
  }

  /** Turns a uniform number into a way out, in proportion to the weights. */
  public Exit pickExit(double uniform, double time, int stratum) {
    double left = uniform * totalWeight.at(time, stratum);
    for (int i = 0; i < exits.length - 1; i++) {
      left -= exits[i].weight.at(time, stratum);
      if (left < 0) {
        return exits[i];
      }
    }
    return exits[exits.length - 1];
  }
}
