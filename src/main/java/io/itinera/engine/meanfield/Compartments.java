package io.itinera.engine.meanfield;

import io.itinera.model.Rates;
import io.itinera.model.disease.Duration;
import io.itinera.model.disease.State;
import io.itinera.model.disease.WaitingTime;
import io.itinera.model.expression.Quantity;
import io.itinera.table.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * The disease as compartments joined by linear flows. A timed state becomes a chain of stages for
 * each way out, since a gamma stay of whole shape k is k exponential stays in a row.
 */
final class Compartments {
  private static final int MOST_STAGES = 100;
  private static final int[] NO_COUNTS = {};

  /** A flow at a rate per head, which adds to some measures. */
  static final class Flow {
    final int from;
    final int to;
    final Quantity rate;
    final int[] counts;

    Flow(int from, int to, Quantity rate, int[] counts) {
      this.from = from;
      this.to = to;
      this.rate = rate;
      this.counts = counts;
    }
  }

  /** A compartment that takes a share of those who enter a state. */
  record Entry(int compartment, Quantity share) {}

  private final List<Integer> stateOf = new ArrayList<>();
  private final List<List<Entry>> entries = new ArrayList<>();
  private final List<Flow> flows = new ArrayList<>();

  Compartments(int states, Rates rates) {
    for (int index = 0; index < states; index++) {
      State state = rates.state(index);
      List<Entry> ways = new ArrayList<>();
      for (int way = 0; way < (state.isTimed() ? state.exits() : 1); way++) {
        ways.add(
            new Entry(
                stateOf.size(), state.isTimed() ? state.exit(way).weight() : Quantity.constant(1)));
        stateOf.addAll(
            Collections.nCopies(state.isTimed() ? stages(state.exit(way).stay()) : 1, index));
      }
      entries.add(ways);
    }
    for (int index = 0; index < states; index++) {
      for (int way = 0; way < rates.state(index).exits(); way++) {
        addFlows(rates.state(index), way, entries.get(index));
      }
    }
  }

  private void addFlows(State state, int way, List<Entry> ownEntries) {
    State.Exit exit = state.exit(way);
    int from = ownEntries.get(state.isTimed() ? way : 0).compartment();
    Quantity rate = exit.weight();
    if (state.isTimed()) {
      int stages = stages(exit.stay());
      rate = exit.stay().mean().map(mean -> stages / mean);
      for (int stage = 1; stage < stages; stage++, from++) {
        flows.add(new Flow(from, from + 1, rate, NO_COUNTS));
      }
    }
    for (Entry entry : entries.get(exit.to())) {
      flows.add(new Flow(from, entry.compartment(), rate.times(entry.share()), exit.counts()));
    }
  }

  /** The stages of a stay. Refuses one that is not a chain of exponential stays. */
  static int stages(WaitingTime stay) {
    String fix =
        "Use an exponential duration, a gamma one with a whole-number shape up to "
            + MOST_STAGES
            + ", or --engine fast.";
    if (stay.family() == Duration.Family.FIXED || stay.family() == Duration.Family.LOGNORMAL) {
      throw stay.place()
          .problem(
              "the mean-field engine cannot represent a "
                  + stay.family().name().toLowerCase(Locale.ROOT)
                  + " duration",
              fix);
    }
    if (!stay.isConstant()) {
      throw stay.place()
          .problem(
              "the mean-field engine cannot represent a duration that changes with the day or the"
                  + " region",
              "Give the transition a rate, or use --engine fast.");
    }
    double shape = stay.shape(0, 0);
    if (Math.abs(shape - Math.rint(shape)) > 1e-6
        || Math.rint(shape) < 1
        || Math.rint(shape) > MOST_STAGES) {
      throw stay.place()
          .problem(
              "the mean-field engine cannot represent a gamma duration of shape "
                  + Numbers.significant(shape, 6),
              fix);
    }
    return (int) Math.rint(shape);
  }

  int size() {
    return stateOf.size();
  }

  int stateOf(int compartment) {
    return stateOf.get(compartment);
  }

  List<Entry> entries(int state) {
    return entries.get(state);
  }

  List<Flow> flows() {
    return flows;
  }
}
