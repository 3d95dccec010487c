package io.itinera.calibrate.gradient;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.prior.Priors;
import io.itinera.engine.core.History;
import io.itinera.engine.core.Policy;
import io.itinera.engine.random.KeyedNoise;
import io.itinera.model.Model;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Noise;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Intervention;
import io.itinera.model.intervention.Rule;
import io.itinera.model.travel.Movement;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The mean field's log posterior, up to a constant, as arithmetic that was recorded once. Replayed
 * backwards, that gives the whole gradient for less than the cost of a run. It checks no ranges,
 * and its solver is coarser than the engine's, so it may propose a move but never accept one.
 */
public final class RecordedPosterior {
  private final Tape tape;
  private final List<RecordedValues.Factor> factors;
  private final int dimension;

  /**
   * @param model the fitted days at any possible values, which give all that is not fitted
   * @throws NotRecordable if the calibration has a part that a tape lacks
   */
  public RecordedPosterior(Calibration calibration, Model model, int stepsPerDay) {
    Recorder recorder = new Recorder();
    RecordedValues values = new RecordedValues(recorder, model, calibration.priors());
    refuseTheUnrecordable(model, values);
    RecordedEquations equations = new RecordedEquations(recorder, values, model, stepsPerDay);
    List<RecordedReports> layers =
        IntStream.range(0, model.reporting().size())
            .mapToObj(index -> new RecordedReports(recorder, values, model, index))
            .toList();
    RecordedLikelihood likelihood = new RecordedLikelihood(recorder, values, model, calibration);
    Policy policy = new Policy(model, History.NONE);
    for (int day = 0; day <= calibration.lastFittedDay(); day++) {
      values.forget();
      int[][] counts = equations.nextDay(policy.nextDay());
      for (RecordedReports layer : layers) {
        layer.report(day, counts);
      }
      likelihood.add(counts);
    }
    tape = recorder.finish(likelihood.sum());
    factors = values.factors();
    if (factors.stream().anyMatch(factor -> factor.day() > calibration.lastFittedDay())) {
      throw new NotRecordable("noise that is frozen after the fitted days");
    }
    dimension = calibration.priors().size();
  }

  private static void refuseTheUnrecordable(Model model, RecordedValues values) {
    if (model.rules().stream().anyMatch(rule -> rule.trigger() != null)) {
      throw new NotRecordable("a trigger");
    } else if (!model.scenario().dependence().isNone()) {
      throw new NotRecordable("rates that depend on the run");
    } else if (model.mobility().movement() instanceof Movement.Relocate) {
      throw new NotRecordable("relocation");
    } else if (model.mobility().movement() instanceof Movement.Visit visit) {
      values.constant(visit.tripsPerVisit(), 0, 0, "the trips per visit");
    }
    for (int index = 0; index < model.rules().size(); index++) {
      Intervention written = model.scenario().interventions().get(index);
      written.shifts().forEach(shift -> values.constant(shift, 0, 0, "a shift"));
      Rule rule = model.rules().get(index);
      Stream<String> scaleOfTrips =
          rule.effect() instanceof Effect.Trips ? written.uses().stream() : Stream.empty();
      for (String name : scaleOfTrips.filter(model::uses).toList()) {
        Expression used = Expression.reference(name, written.place());
        for (int day = Math.max(0, rule.firstDay());
            day < model.days() && rule.isOpen(day);
            day++) {
          values.forget();
          for (int stratum = 0; stratum < model.strata().size(); stratum++) {
            values.constant(used, day, stratum, "a scale of trips");
          }
        }
      }
    }
  }

  /** Evaluates it, for one thread. Only what follows the first change is computed again. */
  public final class Replay {
    private final Tape.Replay replay = tape.new Replay();
    private long[] keys = new long[0];

    /** Given the keys of the noise, which must not change afterwards. NaN where it is undefined. */
    public double height(double[] scores, long[] noise) {
      for (int i = 0; i < dimension; i++) {
        replay.set(i, scores[i]);
      }
      if (!Arrays.equals(noise, keys)) {
        Noise drawn = new KeyedNoise(noise);
        for (int i = 0; i < factors.size(); i++) {
          RecordedValues.Factor factor = factors.get(i);
          int week = factor.day() / KeyedNoise.DAYS_PER_KEY;
          if (keys.length == 0 || noise[week] != keys[week]) {
            replay.set(
                dimension + i,
                drawn.factor(factor.name(), factor.shape(), factor.day(), factor.region()));
          }
        }
        keys = noise;
      }
      return replay.result() + Priors.logDensity(scores);
    }

    /** By the scores. A slope that is undefined is given as 0. */
    public double[] gradient(double[] scores, long[] noise) {
      height(scores, noise);
      double[] slopes = replay.slopes(dimension);
      Arrays.setAll(slopes, i -> Double.isFinite(slopes[i]) ? slopes[i] - scores[i] : 0);
      return slopes;
    }
  }
}
