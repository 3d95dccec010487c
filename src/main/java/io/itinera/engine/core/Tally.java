package io.itinera.engine.core;

import io.itinera.model.Disease;
import io.itinera.model.Measures;
import io.itinera.model.Model;
import io.itinera.model.Route;
import io.itinera.model.State;
import java.util.Arrays;

/** The running counts of an agent engine: who is in which state, and today's flows. */
public final class Tally {
  private final Measures measures;
  private final int width;
  private final int[] infectionCounts;
  private final int[] counts;

  /** Begins with the initial people in place. */
  public Tally(Model model) {
    measures = model.measures();
    width = measures.size();
    infectionCounts = model.infectionCounts();
    counts = new int[model.regions().size() * width];
    for (int region = 0; region < model.regions().size(); region++) {
      for (int state = 0; state < model.states(); state++) {
        counts[region * width + state] = model.seeding().people(region, state);
      }
    }
  }

  public int people(int region, int state) {
    return counts[region * width + state];
  }

  public void infection(int region, int state, Route route) {
    pass(region * width, Disease.SUSCEPTIBLE, state, infectionCounts);
    counts[region * width + measures.infections()]++;
    counts[region * width + measures.infections(route)]++;
  }

  public void transition(int region, int from, State.Exit exit) {
    pass(region * width, from, exit.to(), exit.counts());
  }

  private void pass(int row, int from, int to, int[] flows) {
    counts[row + from]--;
    counts[row + to]++;
    for (int flow : flows) {
      counts[row + flow]++;
    }
  }

  public void relocation(int state, int origin, int destination, int people) {
    counts[origin * width + state] -= people;
    counts[destination * width + state] += people;
  }

  /** Returns the day's counts, and starts the flows again from 0. */
  public double[] closeDay() {
    double[] day = new double[counts.length];
    for (int i = 0; i < counts.length; i++) {
      day[i] = counts[i];
    }
    for (int row = 0; row < counts.length; row += width) {
      Arrays.fill(counts, row + measures.states(), row + width, 0);
    }
    return day;
  }
}
