package io.itinera.experiment.optimise;

import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.execute.Executor;
import io.itinera.experiment.Batches;
import io.itinera.experiment.goal.Goal;
import io.itinera.experiment.goal.PolicyOutcomes;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Runs policies in realisations. Those of one realisation go together, and share their past. */
record Trials(Scenario baseline, Engine engine, Goal goal) implements Serializable {
  /** Policies and realisations are given by their positions in the lists. */
  @FunctionalInterface
  interface Sink {
    void accept(int policy, int realisation, Outturn outturn);
  }

  private record Batch(int realisation, int[] policies) implements Serializable {}

  /**
   * Runs the pairs that are wanted. Each policy's results come in the order of the realisations.
   *
   * @param withCurves so many of the first realisations keep their curves
   */
  void run(
      List<PolicyArm> arms,
      List<Realisation> realisations,
      BiPredicate<Integer, Integer> wanted,
      int withCurves,
      Executor executor,
      Sink sink) {
    List<int[]> lacking =
        IntStream.range(0, realisations.size())
            .mapToObj(
                realisation ->
                    IntStream.range(0, arms.size())
                        .filter(arm -> wanted.test(arm, realisation))
                        .toArray())
            .toList();
    int size =
        Batches.size(
            baseline,
            engine,
            arms.size(),
            (int) lacking.stream().filter(some -> some.length > 0).count(),
            executor);
    List<Batch> batches = new ArrayList<>();
    for (int realisation = 0; realisation < lacking.size(); realisation++) {
      int[] some = lacking.get(realisation);
      for (int from = 0; from < some.length; from += size) {
        batches.add(
            new Batch(
                realisation, Arrays.copyOfRange(some, from, Math.min(some.length, from + size))));
      }
    }
    Iterator<Batch> done = batches.iterator();
    executor.spread(
        batches.size(),
        index -> {
          Batch batch = batches.get((int) index);
          return run(
              Arrays.stream(batch.policies()).mapToObj(arms::get).toList(),
              realisations.get(batch.realisation()),
              batch.realisation() < withCurves);
        },
        outturns -> {
          Batch batch = done.next();
          for (int k = 0; k < outturns.size(); k++) {
            sink.accept(batch.policies()[k], batch.realisation(), outturns.get(k));
          }
          return true;
        });
  }

  private List<Outturn> run(List<PolicyArm> arms, Realisation realisation, boolean withCurves) {
    List<Model> models =
        arms.stream().map(arm -> arm.scenario().model(realisation.parameters())).toList();
    List<Trajectory> runs = realisation.run(engine, baseline, models);
    return IntStream.range(0, arms.size())
        .mapToObj(
            k -> outturn(arms.get(k), new PolicyOutcomes(models.get(k), runs.get(k)), withCurves))
        .toList();
  }

  private Outturn outturn(PolicyArm arm, PolicyOutcomes run, boolean withCurves) {
    Map<String, double[]> curves = new LinkedHashMap<>();
    Map<String, double[]> inForce = new LinkedHashMap<>();
    if (withCurves) {
      goal.curves().forEach(measure -> curves.put(measure, run.curve(measure)));
      inForce.putAll(run.inForce());
    }
    Map<String, Double> inputs = arm.inputs();
    return new Outturn(
        inputs == null ? goal.scoreOutcomes(run) : goal.score(run, inputs), curves, inForce);
  }
}
