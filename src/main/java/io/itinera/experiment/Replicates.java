package io.itinera.experiment;

import io.itinera.engine.Engine;
import io.itinera.engine.LineList;
import io.itinera.engine.Trajectories;
import io.itinera.engine.Trajectory;
import io.itinera.engine.core.InfectionListener;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The replicates of a scenario.
 *
 * @param seconds wall time of the simulations, without that of handing over line lists
 */
public record Replicates(Ensemble ensemble, double seconds) {
  /** Takes each replicate's line list, in order. Replicates are numbered from 1. */
  @FunctionalInterface
  public interface LineListSink {
    void accept(int replicate, LineList lineList);
  }

  private record Outcome(Trajectory trajectory, LineList lineList) implements Serializable {}

  /**
   * Runs a scenario's arms draw by draw, so that a past that they share is simulated once. Each is
   * given an equal part of the time.
   */
  public static List<Replicates> runTogether(
      List<Scenario> arms, Engine engine, List<Draw> draws, Executor executor, Progress progress) {
    List<LazyModel> lazy = arms.stream().map(LazyModel::new).toList();
    List<Trajectories> kept = Stream.generate(Trajectories::new).limit(arms.size()).toList();
    long start = System.nanoTime();
    executor.spread(
        draws.size(),
        index -> {
          Draw draw = draws.get((int) index);
          return draw.run(engine, lazy.stream().map(arm -> arm.model(draw.parameters())).toList());
        },
        runs -> {
          IntStream.range(0, arms.size()).forEach(arm -> kept.get(arm).add(runs.get(arm)));
          progress.reach(kept.get(0).size());
          return true;
        });
    double seconds = (System.nanoTime() - start) / 1e9 / arms.size();
    return IntStream.range(0, arms.size())
        .mapToObj(
            arm -> new Replicates(new Ensemble(arms.get(arm), kept.get(arm).toList()), seconds))
        .toList();
  }

  /** Runs one for each draw. Scenarios that are given the same draws are paired. */
  public static Replicates run(
      Scenario scenario,
      Engine engine,
      List<Draw> draws,
      Executor executor,
      Progress progress,
      @Nullable LineListSink sink) {
    LazyModel lazy = new LazyModel(scenario);
    boolean listed = sink != null;
    Trajectories trajectories = new Trajectories();
    AtomicLong handingOver = new AtomicLong();
    long start = System.nanoTime();
    executor.spread(
        draws.size(),
        index -> {
          Draw draw = draws.get((int) index);
          LineList lineList = new LineList();
          return new Outcome(
              engine.run(
                  lazy.model(draw.parameters()),
                  draw.key(),
                  draw.freshDay(),
                  draw.freshKey(),
                  listed ? lineList : InfectionListener.NONE),
              lineList);
        },
        outcome -> {
          trajectories.add(outcome.trajectory());
          if (sink != null) {
            long before = System.nanoTime();
            sink.accept(trajectories.size(), outcome.lineList());
            handingOver.addAndGet(System.nanoTime() - before);
          }
          progress.reach(trajectories.size());
          return true;
        });
    return new Replicates(
        new Ensemble(scenario, trajectories.toList()),
        (System.nanoTime() - start - handingOver.get()) / 1e9);
  }
}
