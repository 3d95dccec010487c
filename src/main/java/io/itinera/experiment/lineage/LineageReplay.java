package io.itinera.experiment.lineage;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.Replicate;
import io.itinera.engine.Trajectories;
import io.itinera.engine.Trajectory;
import io.itinera.engine.core.History;
import io.itinera.engine.core.Snapshot;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.execute.ThreadExecutor;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a filter's draws again with the ancestry, the luck and the drifts that were fitted. The
 * baseline is then the fitted epidemic itself, and a counterfactual differs from it by its policy
 * alone.
 */
public final class LineageReplay {
  private LineageReplay() {}

  /**
   * So many draws, taken from the passes in turn. After the fit, a counterfactual has the drifts of
   * its {@code baseline}.
   */
  public static Ensemble run(
      Scenario scenario,
      List<Genealogy> passes,
      int count,
      @Nullable Ensemble baseline,
      Executor executor,
      Progress progress) {
    int used = Math.min(count, passes.size());
    List<Genealogy> chosen =
        IntStream.range(0, used)
            .mapToObj(pass -> passes.get((int) ((long) pass * passes.size() / used)))
            .toList();
    List<List<Trajectory>> held = new ArrayList<>();
    for (int pass = 0, first = 0; pass < used; first += share(count, used, pass++)) {
      held.add(
          baseline == null
              ? List.of()
              : baseline.trajectories().subList(first, first + share(count, used, pass)).stream()
                  .map(Trajectory::driftOnly)
                  .toList());
    }
    Trajectories all = new Trajectories();
    Consumer<List<Trajectory>> sink =
        runs -> {
          runs.forEach(all::add);
          progress.reach(all.size());
        };
    if (executor.isRemote()) {
      executor.spread(
          used,
          pass ->
              replay(
                  scenario,
                  chosen.get((int) pass),
                  share(count, used, (int) pass),
                  held.get((int) pass),
                  new ThreadExecutor(1)),
          runs -> {
            sink.accept(runs);
            return true;
          });
    } else {
      IntStream.range(0, used)
          .forEach(
              pass ->
                  sink.accept(
                      replay(
                          scenario,
                          chosen.get(pass),
                          share(count, used, pass),
                          held.get(pass),
                          executor)));
    }
    return new Ensemble(scenario, all.toList());
  }

  /** One pass's part of some draws. */
  public static int share(int count, int passes, int pass) {
    return count / passes + (pass < count % passes ? 1 : 0);
  }

  /**
   * One of a pass's final particles, with one of its numbered futures. After the fit it has the
   * drifts of {@code baseline}, if there is one.
   */
  public static Trajectory one(
      Model model, Genealogy pass, int particle, long future, @Nullable Trajectory baseline) {
    return replay(
            model,
            pass,
            new int[] {particle},
            future,
            baseline == null ? List.of() : List.of(baseline),
            new ThreadExecutor(1))
        .get(0);
  }

  private static List<Trajectory> replay(
      Scenario scenario, Genealogy pass, int count, List<Trajectory> later, Executor executor) {
    int[] finals =
        IntStream.range(0, count)
            .map(draw -> pass.draws()[(int) ((long) draw * pass.draws().length / count)])
            .toArray();
    return replay(scenario.model(pass.parameters()), pass, finals, 0, later, executor);
  }

  private static List<Trajectory> replay(
      Model model,
      Genealogy pass,
      int[] finals,
      long firstFuture,
      List<Trajectory> later,
      Executor executor) {
    Propagator propagator = pass.propagator();
    int count = finals.length;
    List<BitSet> needed = pass.needed(finals);
    List<int[][]> lineages = lineages(pass, finals);
    List<Trajectory> runs = Stream.generate(() -> new Trajectory(model)).limit(count).toList();
    IntFunction<@Nullable Snapshot> particles = particle -> null;
    int from = 0;
    for (int index = 0; index < needed.size(); index++) {
      Genealogy.Step step = pass.steps().get(index);
      int[] moving = needed.get(index).stream().toArray();
      Snapshot[] moved = new Snapshot[step.ancestors()[0].length];
      Segment[] segments = new Segment[moved.length];
      IntFunction<@Nullable Snapshot> before = particles;
      int first = from;
      Propagator.forEach(
          executor,
          moving.length,
          k -> {
            int particle = moving[k];
            Replicate run =
                propagator.step(
                    model, before.apply(particle), particle, step.end(), step.held(particle));
            moved[particle] = run.snapshot(propagator.memory());
            segments[particle] = Segment.of(run.trajectory(), first);
          });
      for (int draw = 0; draw < count; draw++) {
        Segment joined = segments[moving[0]].blank();
        for (int block = 0; block < step.ancestors().length; block++) {
          joined.fill(segments[lineages.get(index)[block][draw]], propagator.blocks(), block);
        }
        joined.appendTo(runs.get(draw));
      }
      particles =
          particle -> propagator.resampled(ancestor -> moved[ancestor], step.ancestors(), particle);
      from = step.end();
    }
    IntFunction<@Nullable Snapshot> last = particles;
    Propagator.forEach(
        executor,
        pass.end() < model.days() ? count : 0,
        draw ->
            Segment.of(
                    propagator
                        .forecast(
                            model,
                            requireNonNull(last.apply(finals[draw])),
                            firstFuture + draw,
                            model.days(),
                            later.isEmpty() ? History.NONE : later.get(draw))
                        .trajectory(),
                    pass.end())
                .appendTo(runs.get(draw)));
    return runs;
  }

  /** By step, block and draw, the moved particle that the draw descends from. */
  private static List<int[][]> lineages(Genealogy pass, int[] finals) {
    Deque<int[][]> lineages = new ArrayDeque<>();
    for (int step = pass.steps().size() - 1; step >= 0; step--) {
      int[][] ancestors = pass.steps().get(step).ancestors();
      int[][] after = lineages.peekFirst();
      int[][] own = new int[ancestors.length][];
      Arrays.setAll(
          own,
          block ->
              Arrays.stream(after == null ? finals : after[block])
                  .map(particle -> ancestors[block][particle])
                  .toArray());
      lineages.addFirst(own);
    }
    return List.copyOf(lineages);
  }
}
