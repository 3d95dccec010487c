package io.itinera.experiment;

import io.itinera.engine.Engine;
import io.itinera.engine.EverInfected;
import io.itinera.engine.FinalSizes;
import io.itinera.engine.LineList;
import io.itinera.engine.Trajectories;
import io.itinera.engine.Trajectory;
import io.itinera.engine.core.InfectionListener;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The replicates of a scenario.
 *
 * @param seconds wall time of the simulations, without that of handing over line lists
 * @param outbreaks for each setting whose groups were looked at
 */
public record Replicates(Ensemble ensemble, double seconds, List<GroupOutbreaks> outbreaks) {
  public Replicates(Ensemble ensemble, double seconds) {
    this(ensemble, seconds, List.of());
  }

  /** Takes each replicate's line list, in order. Replicates are numbered from 1. */
  @FunctionalInterface
  public interface LineListSink {
    void accept(int replicate, LineList lineList);
  }

  private record Outcome(Trajectory trajectory, LineList lineList, List<FinalSizes> finalSizes)
      implements Serializable {}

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

  /**
   * Runs one for each draw. Scenarios that are given the same draws are paired.
   *
   * @param counted the settings whose final sizes are wanted
   */
  public static Replicates run(
      Scenario scenario,
      Engine engine,
      List<Draw> draws,
      Executor executor,
      Progress progress,
      @Nullable LineListSink sink,
      int... counted) {
    LazyModel lazy = new LazyModel(scenario);
    boolean listed = sink != null;
    Trajectories trajectories = new Trajectories();
    List<GroupOutbreaks> outbreaks = new ArrayList<>();
    AtomicLong handingOver = new AtomicLong();
    long start = System.nanoTime();
    executor.spread(
        draws.size(),
        index -> {
          Draw draw = draws.get((int) index);
          LineList lineList = new LineList();
          Model model = lazy.model(draw.parameters());
          InfectionListener listener = listed ? lineList : InfectionListener.NONE;
          EverInfected infected =
              counted.length == 0 ? null : new EverInfected(model.scenario(), listener);
          return new Outcome(
              engine.run(
                  model,
                  draw.key(),
                  draw.freshDay(),
                  draw.freshKey(),
                  infected == null ? listener : infected),
              lineList,
              infected == null
                  ? List.of()
                  : Arrays.stream(counted).mapToObj(infected::finalSizes).toList());
        },
        outcome -> {
          trajectories.add(outcome.trajectory());
          for (int k = 0; k < counted.length; k++) {
            if (k == outbreaks.size()) {
              outbreaks.add(new GroupOutbreaks(outcome.finalSizes().get(k)));
            }
            outbreaks.get(k).add(outcome.finalSizes().get(k));
          }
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
        (System.nanoTime() - start - handingOver.get()) / 1e9,
        outbreaks);
  }
}
