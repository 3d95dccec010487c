package io.itinera.experiment;

import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.engine.random.Keys;
import io.itinera.execute.Executor;
import io.itinera.model.Measures;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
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

  /** One run. Points and replicates are numbered from 1. */
  public record Row(int point, int replicate, List<String> inputs, double[] outputs) {}

  /**
   * The points whose numbers leave {@code index} when divided by {@code count}; both are from 1.
   */
  public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    public long rows(Sweep sweep) {
      return (long) ((sweep.design.size() - index + count) / count) * sweep.replicates;
    }

    /** The point of one of this shard's rows, which are numbered from 0. */
    public int point(Sweep sweep, long row) {
      return (int) (row / sweep.replicates) * count + index;
    }
  }

  private record Arms(
      int point, List<String> inputs, Model baseline, Optional<Model> counterfactual) {}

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
          return row(arms, (int) ((firstRow + index) % replicates) + 1);
        },
        row -> {
          sink.accept(row);
          return true;
        });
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
        scenario.model(),
        counterfactual.map(name -> scenario.counterfactual(name).model()));
  }

  private Row row(Arms arms, int replicate) {
    long key = Keys.replicate(seed, replicate);
    int all = arms.baseline().regions().size();
    Trajectory baseline = engine.run(arms.baseline(), key);
    Trajectory shown = arms.counterfactual().map(model -> engine.run(model, key)).orElse(baseline);
    DoubleStream effects =
        counterfactual.isEmpty()
            ? DoubleStream.empty()
            : Arrays.stream(measures.outcomes())
                .mapToDouble(flow -> shown.total(all, flow) - baseline.total(all, flow));
    return new Row(
        arms.point(),
        replicate,
        arms.inputs(),
        DoubleStream.concat(
                effects,
                Outcomes.in(all, measures).values().stream()
                    .mapToDouble(outcome -> outcome.applyAsDouble(shown)))
            .toArray());
  }
}
