package io.itinera.experiment.sweep;

import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.engine.random.Keys;
import io.itinera.execute.Executor;
import io.itinera.experiment.Batches;
import io.itinera.experiment.Comparison;
import io.itinera.experiment.Draw;
import io.itinera.experiment.LazyModel;
import io.itinera.experiment.Outcomes;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs of a scenario at the points of a design. Replicate r has the same luck at every point, and
 * is replicate r of a plain run.
 *
 * @param scenarioAt the scenario with the axes' values; it is called from many threads
 * @param policyAxes those that change only interventions, or parameters that interventions use.
 *     Points that differ in no others may share a past
 * @param counterfactual if there is one, it is what the outputs describe, and its effects are added
 */
public record Sweep(
    List<Axis> axes,
    Set<String> policyAxes,
    Design design,
    Function<List<String>, Scenario> scenarioAt,
    Measures measures,
    Optional<String> counterfactual,
    Engine engine,
    long seed,
    int replicates) {
  public static final String EFFECT = "effect.";

  private static final int POINTS_SENT_AT_ONCE = 2000;

  /** A block's rows are held back until it is whole, and a kill loses them. */
  private static final int MOST_ROWS_IN_A_BLOCK = 2000;

  /** One run. Points and replicates are numbered from 1. */
  public record Row(int point, int replicate, List<String> inputs, double[] outputs)
      implements Serializable {}

  /**
   * The points whose numbers leave {@code index} when divided by {@code count}; both are from 1.
   */
  public record Shard(int index, int count) implements Serializable {
    public static final Shard WHOLE = new Shard(1, 1);

    public long rows(Sweep sweep) {
      return (long) ((sweep.design.size() - index + count) / count) * sweep.replicates;
    }

    /** The point of one of this shard's rows, which are numbered from 0. */
    public int point(Sweep sweep, long row) {
      return (int) (row / sweep.replicates) * count + index;
    }
  }

  /**
   * The scenarios of one point, which its replicates share.
   *
   * @param setting its values of the axes that are not a policy's
   * @param models the baseline, and then the counterfactual if there is one
   */
  private record Arms(int point, List<String> inputs, List<String> setting, List<LazyModel> models)
      implements Serializable {
    Row row(int replicate, List<Trajectory> runs) {
      Scenario baseline = models.get(0).model().scenario();
      Measures measures = baseline.measures();
      int all = baseline.regions().size();
      Trajectory before = runs.get(0);
      Trajectory shown = runs.get(runs.size() - 1);
      DoubleStream effects =
          runs.size() == 1
              ? DoubleStream.empty()
              : Arrays.stream(measures.outcomes())
                  .mapToDouble(
                      flow ->
                          Comparison.effect(
                              baseline, shown.total(all, flow), before.total(all, flow)));
      return new Row(
          point,
          replicate,
          inputs,
          DoubleStream.concat(
                  effects,
                  Outcomes.in(all, measures).values().stream()
                      .mapToDouble(outcome -> outcome.applyAsDouble(shown)))
              .toArray());
    }
  }

  /** Neighbouring points, which are run together one replicate at a time. */
  private record Block(List<Arms> points, Engine engine, long seed) implements Serializable {
    List<Row> rows(int replicate) {
      Draw draw = new Draw(Map.of(), Keys.replicate(seed, replicate));
      List<Row> rows = new ArrayList<>();
      for (List<Arms> alike :
          points.stream()
              .collect(
                  Collectors.groupingBy(Arms::setting, LinkedHashMap::new, Collectors.toList()))
              .values()) {
        List<Trajectory> runs =
            draw.run(
                engine,
                alike.stream()
                    .flatMap(arms -> arms.models().stream())
                    .map(LazyModel::model)
                    .toList());
        int each = runs.size() / alike.size();
        for (int k = 0; k < alike.size(); k++) {
          rows.add(alike.get(k).row(replicate, runs.subList(k * each, (k + 1) * each)));
        }
      }
      return rows;
    }
  }

  public List<String> outputs() {
    return Stream.concat(
            counterfactual.isEmpty()
                ? Stream.empty()
                : Arrays.stream(measures.outcomes())
                    .mapToObj(flow -> EFFECT + measures.names().get(flow)),
            Outcomes.in(0, measures).keySet().stream())
        .toList();
  }

  /** Hands over a shard's rows in order, from a given one on. */
  public void run(Shard shard, long firstRow, Executor executor, Consumer<Row> sink) {
    long points = shard.rows(this) / replicates;
    long next = firstRow / replicates;
    int done = (int) (firstRow % replicates);
    if (done > 0) {
      Block rest = block(shard, next++, 1);
      executor.spread(replicates - done, index -> rest.rows(done + (int) index + 1), inOrder(sink));
    }
    if (next == points) {
      return;
    }
    int size = blockSize(shard, points - next, executor);
    long first = next;
    long blocks = (points - first + size - 1) / size;
    LongFunction<Block> blockAt =
        index ->
            block(shard, first + index * size, (int) Math.min(size, points - first - index * size));
    if (executor.isRemote()) {
      send(blocks, Math.max(1, POINTS_SENT_AT_ONCE / size), blockAt, executor, inOrder(sink));
      return;
    }
    // A block's replicates come together, and share its models.
    AtomicReference<Map.@Nullable Entry<Long, Block>> latest = new AtomicReference<>();
    executor.run(
        blocks * replicates,
        index -> {
          Map.Entry<Long, Block> known = latest.get();
          if (known == null || known.getKey() != index / replicates) {
            known = Map.entry(index / replicates, blockAt.apply(index / replicates));
            latest.set(known);
          }
          return known.getValue().rows((int) (index % replicates) + 1);
        },
        inOrder(sink));
  }

  private int blockSize(Shard shard, long points, Executor executor) {
    if (policyAxes.isEmpty()) {
      return 1;
    }
    Scenario sample = arms(shard.index()).models().get(0).model().scenario();
    return Math.max(
        1,
        Math.min(
            MOST_ROWS_IN_A_BLOCK / replicates,
            Batches.size(sample, engine, points, replicates, executor)));
  }

  /** Takes blocks' rows replicate by replicate, and passes them on point by point. */
  private Predicate<List<Row>> inOrder(Consumer<Row> sink) {
    List<Row> waiting = new ArrayList<>();
    return rows -> {
      waiting.addAll(rows);
      if (rows.size() == 1 || rows.get(0).replicate() == replicates) {
        waiting.sort(Comparator.comparingInt(Row::point).thenComparingInt(Row::replicate));
        waiting.forEach(sink);
        waiting.clear();
      }
      return true;
    };
  }

  /** A point may need the user's files, so it is read here and sent. */
  private void send(
      long blocks,
      int atOnce,
      LongFunction<Block> blockAt,
      Executor executor,
      Predicate<List<Row>> sink) {
    int each = replicates;
    for (long block = 0; block < blocks; block += atOnce) {
      long first = block;
      List<Block> some =
          executor.map((int) Math.min(atOnce, blocks - block), k -> blockAt.apply(first + k));
      executor.spread(
          (long) some.size() * each,
          index -> some.get((int) (index / each)).rows((int) (index % each) + 1),
          sink);
    }
  }

  /** Some of a shard's points, which are counted from 0. */
  private Block block(Shard shard, long first, int size) {
    return new Block(
        IntStream.range(0, size)
            .mapToObj(k -> arms(shard.point(this, (first + k) * replicates)))
            .toList(),
        engine,
        seed);
  }

  private Arms arms(int point) {
    double[] shares = design.point(point - 1);
    List<String> inputs =
        IntStream.range(0, shares.length)
            .mapToObj(axis -> axes.get(axis).valueAt(shares[axis]))
            .toList();
    Scenario scenario = scenarioAt.apply(inputs);
    if (!scenario.measures().names().equals(measures.names())) {
      throw scenario
          .place()
          .problem(
              "the measures at " + String.join(", ", inputs) + " are not those of the first point",
              "Vary only what leaves the states and counts as they are.");
    }
    return new Arms(
        point,
        inputs,
        IntStream.range(0, axes.size())
            .filter(axis -> !policyAxes.contains(axes.get(axis).name()))
            .mapToObj(inputs::get)
            .toList(),
        Stream.concat(Stream.of(scenario), counterfactual.map(scenario::counterfactual).stream())
            .map(LazyModel::new)
            .toList());
  }
}
