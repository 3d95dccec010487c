package io.itinera.model.disease;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of output, in order: states, infections, routes, settings, counted flows, sums of
 * states, reports.
 */
public final class Measures implements Serializable {
  private static final long serialVersionUID = 1;

  public static final String INFECTIONS = "infections";
  public static final String REPORTED_SUFFIX = ".reported";

  private final List<String> names;
  private final int states;
  private final int firstCount;
  private final int firstSum;
  private final int[][] sums;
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
    firstSum = all.size();
    all.addAll(disease.sums().keySet());
    occupancy.set(firstSum, all.size());
    sums =
        disease.sums().values().stream()
            .map(members -> members.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    firstPolicyCount = all.size();
    all.addAll(policyCounts);

    for (Reporting report : reporting) {
      occupancy.set(all.size(), disease.countsPeople(report.measure()));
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
    return isPolicyCount(find(name)) ? find(name) : -1;
  }

  public boolean isPolicyCount(int measure) {
    return measure >= firstPolicyCount && !names.get(measure).endsWith(REPORTED_SUFFIX);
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
        .filter(m -> !isPolicyCount(m) || !names.get(m).contains("."))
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

  /** The states whose people a measure counts: itself, a sum's, or none for a flow or a report. */
  public IntStream members(int measure) {
    return measure < states
        ? IntStream.of(measure)
        : measure >= firstSum && measure < firstSum + sums.length
            ? Arrays.stream(sums[measure - firstSum])
            : IntStream.empty();
  }

  /** Whether a measure is a state or a sum of them. */
  public boolean countsPeople(int measure) {
    return members(measure).findAny().isPresent();
  }

  /** Fills in the sums of states, in a day's counts by stratum and measure. */
  public void addUp(double[] counts) {
    for (int sum = 0; sum < sums.length; sum++) {
      for (int row = 0; row < counts.length; row += size()) {
        double people = 0;
        for (int state : sums[sum]) {
          people += counts[row + state];
        }
        counts[row + firstSum + sum] = people;
      }
    }
  }
}
