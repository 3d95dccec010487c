package io.itinera.calibrate.abc;

import io.itinera.calibrate.observation.Target;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What ABC compares: the target's cells and their margins, which are each series' total and each
 * period's sum over regions. Noise largely cancels in a margin, so the kinds count equally, with a
 * regression's statistics as one more. Summaries are in the order in which a run completes them.
 */
public final class Summaries implements Serializable {
  private static final long serialVersionUID = 1;

  /** The sum of some cells, in ascending order, and its share of the squared distance. */
  private record Sum(int[] cells, double share) implements Serializable {
    int last() {
      return cells[cells.length - 1];
    }
  }

  private final Sum[] sums;
  private final double[] observedRoots;
  private final int firstStatistic;

  public Summaries(Target target) {
    Collection<List<Integer>> cells = groups(target, i -> i);
    Collection<List<Integer>> totals =
        target.isCumulative()
            ? List.of()
            : groups(target, i -> List.of(target.series(i).subject(), target.series(i).region()));
    Collection<List<Integer>> overRegions =
        groups(
            target,
            i ->
                List.of(
                    target.series(i).subject(),
                    target.series(i).end(target.from(i)),
                    target.from(i)));
    List<List<List<Integer>>> kinds =
        Stream.of(
                List.copyOf(cells),
                withSeveral(totals),
                withSeveral(overRegions),
                IntStream.range(target.size(), target.length()).mapToObj(List::of).toList())
            .filter(kind -> !kind.isEmpty())
            .toList();
    sums =
        kinds.stream()
            .flatMap(
                kind ->
                    kind.stream()
                        .map(
                            group ->
                                new Sum(
                                    group.stream().mapToInt(Integer::intValue).toArray(),
                                    1.0 / kinds.size() / kind.size())))
            .sorted(Comparator.comparingInt(Sum::last))
            .toArray(Sum[]::new);
    double[] observed = IntStream.range(0, target.length()).mapToDouble(target::observed).toArray();
    observedRoots = IntStream.range(0, sums.length).mapToDouble(k -> root(k, observed)).toArray();
    firstStatistic = target.size();
  }

  private static Collection<List<Integer>> groups(Target target, IntFunction<Object> key) {
    return IntStream.range(0, target.size())
        .boxed()
        .collect(Collectors.groupingBy(key::apply, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static List<List<Integer>> withSeveral(Collection<List<Integer>> groups) {
    return groups.stream().filter(group -> group.size() > 1).toList();
  }

  public int size() {
    return sums.length;
  }

  /** The last of the target's cells that a summary needs. */
  int lastCell(int k) {
    return sums[k].last();
  }

  double share(int k) {
    return sums[k].share();
  }

  /** Simulated minus observed, as square roots, on which scale counting noise is constant. */
  double gap(int k, double[] values) {
    double gap = root(k, values) - observedRoots[k];
    // A statistic is no count. It is scaled so that 1% of it stands for counting noise.
    return lastCell(k) < firstStatistic ? gap : gap * 100 / Math.max(0.1, observedRoots[k]);
  }

  private double root(int k, double[] values) {
    double sum = 0;
    for (int cell : sums[k].cells()) {
      sum += values[cell];
    }
    return Math.sqrt(sum);
  }
}
