package io.itinera.engine.day;

import io.itinera.model.Model;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Route;
import io.itinera.model.disease.State;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/** The running counts of an agent engine: who is in which state, and today's flows. */
public final class Tally {
  private static final Route[] ROUTES = Route.values();

  private final Measures measures;
  private final int firstRoute;
  private final int width;

  private final int[] counts;
  private final boolean hasSettings;

  /** Today's flows that are known only as expectations; null until there is one. */
  private double @Nullable [] expected;

  /** Begins with so many people in each stratum and state. */
  public Tally(Model model, IntBinaryOperator people) {
    measures = model.measures();
    width = measures.size();
    hasSettings = model.scenario().hasSettings();
    firstRoute = measures.infections(Route.LOCAL);

    counts = new int[model.strata().size() * width];
    for (int stratum = 0; stratum < model.strata().size(); stratum++) {
      for (int state = 0; state < model.states(); state++) {
        counts[stratum * width + state] = people.applyAsInt(stratum, state);
      }
    }
  }

  public int people(int stratum, int state) {
    return counts[stratum * width + state];
  }

  /** Somebody in the state {@code from} is infected. */
  public void infection(int stratum, int from, InfectionRates infection, Route route, int setting) {
    int row = stratum * width;
    pass(row, from, infection.target(from), infection.counts(), 1);
    counts[row + firstRoute + route.index()]++;
    if (hasSettings && route != Route.IMPORTED) {
      counts[row + measures.infectionsIn(setting)]++;
    }
  }

  public void transition(int stratum, int from, State.Exit exit, int people) {
    pass(stratum * width, from, exit.to(), exit.counts(), people);
  }

  /** One person changes state by a way that the disease's graph does not have. */
  public void move(int stratum, int from, int to) {
    counts[stratum * width + from]--;
    counts[stratum * width + to]++;
  }

  public void count(int stratum, int flow) {
    counts[stratum * width + flow]++;
  }

  public void addExpected(int stratum, int flow, double people) {
    if (expected == null) {
      expected = new double[counts.length];
    }
    expected[stratum * width + flow] += people;
  }

  private void pass(int row, int from, int to, int[] flows, int people) {
    counts[row + from] -= people;
    counts[row + to] += people;
    for (int flow : flows) {
      counts[row + flow] += people;
    }
  }

  public void relocation(int state, int origin, int destination, int people) {
    counts[origin * width + state] -= people;
    counts[destination * width + state] += people;
  }

  /**
   * Returns the day's counts, at {@code stratum * measures + measure}, and starts the flows again
   * from 0. The places for reports are left at 0.
   */
  public double[] closeDay() {
    for (int row = 0; row < counts.length; row += width) {
      for (Route route : ROUTES) {
        counts[row + measures.infections()] += counts[row + measures.infections(route)];
      }
    }
    double[] day = new double[counts.length];
    for (int i = 0; i < counts.length; i++) {
      day[i] = expected == null ? counts[i] : counts[i] + expected[i];
    }
    expected = null;
    for (int row = 0; row < counts.length; row += width) {
      Arrays.fill(counts, row + measures.states(), row + width, 0);
    }
    return day;
  }
}
