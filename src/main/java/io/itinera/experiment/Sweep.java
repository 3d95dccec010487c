package io.itinera.experiment;

import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.engine.random.Keys;
import io.itinera.execute.Executor;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs of a scenario at the points of a design. Replicate r has the same luck at every point, and
 * is replicate r of a plain run.
 *
 * @param scenarioAt the scenario with the axes' values; it is called from many threads
 * @param counterfactual if there is one, it is what the outputs describe, and its effects are added
 */
public record Sweep(
    List<Axis> axes,
    Design design,
    Function<List<String>, Scenario> scenarioAt,
    Measures measures,
    Optional<String> counterfactual,
    Engine engine,
    long seed,
    int replicates) {
  public static final String EFFECT = "effect.";

  private static final int POINTS_SENT_AT_ONCE = 2000;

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

  /** The scenarios of one point, which its replicates share. */
  private record Arms(
      int point,
      List<String> inputs,
      LazyModel baseline,
      @Nullable LazyModel counterfactual,
      Engine engine,
      long seed)
      implements Serializable {
    Row row(int replicate) {
      long key = Keys.replicate(seed, replicate);
      Measures measures = baseline.model().measures();
      int all = baseline.model().regions().size();
      Trajectory before = engine.run(baseline.model(), key);
      Trajectory shown = counterfactual == null ? before : engine.run(counterfactual.model(), key);
      DoubleStream effects =
          counterfactual == null
              ? DoubleStream.empty()
              : Arrays.stream(measures.outcomes())
                  .mapToDouble(
                      flow ->
                          Comparison.effect(
                              baseline.model().scenario(),
                              shown.total(all, flow),
                              before.total(all, flow)));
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
    Predicate<Row> all =
        row -> {
          sink.accept(row);
          return true;
        };
    if (executor.isRemote()) {
      send(shard, firstRow, executor, all);
      return;
    }
    // A point's replicates come together, and share its models.
    AtomicReference<@Nullable Arms> latest = new AtomicReference<>();
    executor.run(
        shard.rows(this) - firstRow,
        index -> {
          int point = shard.point(this, firstRow + index);
          Arms arms = latest.get();
          if (arms == null || arms.point() != point) {
            arms = arms(point);
            latest.set(arms);
          }
          return arms.row((int) ((firstRow + index) % replicates) + 1);
        },
        all);
  }

  /** A point may need the user's files, so it is read here and sent. */
  private void send(Shard shard, long firstRow, Executor executor, Predicate<Row> sink) {
    int each = replicates;
    long points = shard.rows(this) / each;
    for (long point = firstRow / each; point < points; point += POINTS_SENT_AT_ONCE) {
      long first = point * each;
      long skipped = Math.max(0, firstRow - first);
      List<Arms> some =
          executor.map(
              (int) Math.min(POINTS_SENT_AT_ONCE, points - point),
              k -> arms(shard.point(this, first + (long) k * each)));
      executor.spread(
          (long) some.size() * each - skipped,
          index ->
              some.get((int) ((skipped + index) / each)).row((int) ((skipped + index) % each) + 1),
          sink);
    }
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
        new LazyModel(scenario),
        counterfactual.map(name -> new LazyModel(scenario.counterfactual(name))).orElse(null),
        engine,
        seed);
  }
}
