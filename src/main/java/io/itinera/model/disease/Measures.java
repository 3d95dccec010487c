package io.itinera.model.disease;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of output, in order: states, infections, routes, settings, counted flows, reports.
 */
public final class Measures implements Serializable {
  private static final long serialVersionUID = 1;

  public static final String INFECTIONS = "infections";
  public static final String REPORTED_SUFFIX = ".reported";

  private final List<String> names;
  private final int states;
  private final int firstCount;
  private final int firstPolicyCount;
  private final BitSet ageless = new BitSet();
  private final BitSet occupancy = new BitSet();

  /**
   * {@code policyCounts} are the flows of the interventions, in the baseline or any counterfactual.
   */
  public Measures(
      Disease disease,
      List<String> settings,
      List<Reporting> reporting,
      List<String> policyCounts) {
    states = disease.states().size();
    occupancy.set(0, states);
    List<String> all = new ArrayList<>(disease.states());
    all.add(INFECTIONS);
    for (Route route : Route.values()) {
      all.add(INFECTIONS + "." + route.label());
    }
    settings.forEach(setting -> all.add(INFECTIONS + "." + setting));
    firstCount = all.size();
    all.addAll(disease.counts());
    firstPolicyCount = all.size();
    all.addAll(policyCounts);

    for (Reporting report : reporting) {
      occupancy.set(all.size(), disease.states().contains(report.measure()));
      ageless.set(all.size(), !report.byAge());
      all.add(report.measure() + REPORTED_SUFFIX);
    }
    names = List.copyOf(all);
  }

  public List<String> names() {
    return names;
  }

  public int size() {
    return names.size();
  }

  /** The number of states, whose measures have the states' own indexes. */
  public int states() {
    return states;
  }

  /** The index of a name, or -1. */
  public int find(String name) {
    return names.indexOf(name);
  }

  /** Likewise, but only if it is one of the interventions' flows. */
  public int findPolicyCount(String name) {
    return find(name) >= firstPolicyCount ? find(name) : -1;
  }

  public int[] indexes(List<String> wanted) {
    int[] indexes = new int[wanted.size()];
    Arrays.setAll(indexes, i -> find(wanted.get(i)));
    return indexes;
  }

  public int infections() {
    return states;
  }

  public int infections(Route route) {
    return states + 1 + route.index();
  }

  /** The infections in one of the scenario's settings. */
  public int infectionsIn(int setting) {
    return infections(Route.IMPORTED) + 1 + setting;
  }

  /** Whether a measure counts events during a day, and not people at its end. */
  public boolean isFlow(int measure) {
    return !occupancy.get(measure);
  }

  /** What surveillance sees of a measure: its reports when it has a reporting layer. */
  public int asObserved(int measure) {
    int reported = find(names.get(measure) + REPORTED_SUFFIX);
    return reported >= 0 ? reported : measure;
  }

  /** The flows that sum up a run: infections, the disease's own counts and their reports. */
  public int[] headline() {
    return IntStream.range(states, size())
        .filter(m -> isFlow(m) && (m == infections() || m >= firstCount))
        .filter(
            m ->
                m < firstPolicyCount
                    || names.get(m).endsWith(REPORTED_SUFFIX)
                    || !names.get(m).contains("."))
        .toArray();
  }

  /** Infections and the disease's own counts: what an intervention is meant to avert. */
  public int[] outcomes() {
    return Arrays.stream(headline()).filter(measure -> measure < firstPolicyCount).toArray();
  }

  /**
   * Whether a measure is known by age group, as all are but the reports of a layer that sums them.
   */
  public boolean isByAge(int measure) {
    return !ageless.get(measure);
  }

  public int[] flows() {
    return IntStream.range(states, size()).filter(this::isFlow).toArray();
  }
}
