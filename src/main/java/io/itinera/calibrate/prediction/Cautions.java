package io.itinera.calibrate.prediction;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.observation.Likelihood;
import io.itinera.calibrate.prior.Prior;
import io.itinera.calibrate.prior.PriorFamily;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Drift;
import io.itinera.model.intervention.Intervention;
import io.itinera.problem.Spelling;
import io.itinera.stats.ParetoSmoothing;
import io.itinera.stats.Scores;
import io.itinera.stats.Summary;
import io.itinera.stats.WeightedSample;
import io.itinera.table.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** What a reader should be told about a fit, in plain words. */
public final class Cautions {
  private static final int LEAST_EFFECTIVE_SIZE = 100;

  /**
   * The share of a prior's range that counts as its edge, and the posterior weight that crowds it.
   */
  private static final double EDGE = 0.025;

  private static final double CROWDED = 0.125;

  /** The overall R_t over that of the median region, from which the two tell different stories. */
  private static final double UNEVEN = 1.1;

  /** A 95% band that holds less of the observations is too narrow. */
  public static final double LEAST_COVERAGE = 0.85;

  private final Calibration calibration;
  private final Posterior posterior;
  private final Method method;
  private final List<String> cautions = new ArrayList<>();

  private Cautions(Calibration calibration, Posterior posterior) {
    this.calibration = calibration;
    this.posterior = posterior;
    method = calibration.settings().method();
  }

  public static List<String> about(
      Calibration calibration,
      Posterior posterior,
      Prediction prediction,
      List<Assessment> assessments) {
    Cautions review = new Cautions(calibration, posterior);
    review.method();
    review.parameters();
    review.interventions(prediction);
    review.refusals(prediction);
    review.unevenGrowth(prediction);
    assessments.forEach(review::coverage);
    return List.copyOf(review.cautions);
  }

  private void method() {
    cautions.addAll(method.cautions(calibration, posterior));
    if (method.result() == Method.Result.POINT) {
      return;
    }
    Posterior.RawWeights raw = posterior.rawWeights();
    if (raw != null && raw.paretoK() > ParetoSmoothing.MOST_RELIABLE_SHAPE) {
      cautions.add(
          "A few particles carry much of the weight: the Pareto k is "
              + Numbers.significant(raw.paretoK(), 3)
              + ", above "
              + ParetoSmoothing.MOST_RELIABLE_SHAPE
              + ". The tails of the posterior are unreliable. Raise the budget and the particles.");
    }
    boolean flattered =
        raw != null && Math.round(raw.effectiveSize()) < Math.round(posterior.effectiveSize());
    double size = raw != null && flattered ? raw.effectiveSize() : posterior.effectiveSize();
    if (size < LEAST_EFFECTIVE_SIZE) {
      cautions.add(
          "The effective sample size is only "
              + Math.round(size)
              + (flattered ? " before smoothing" : "")
              + ", so the intervals are rough. Raise the budget"
              + (method.result() == Method.Result.CHAINS ? "." : " and the particles."));
    }
    List<String> unmixed =
        IntStream.range(0, posterior.chains().size())
            .filter(i -> !(posterior.chains().get(i).rhat() <= 1.01))
            .mapToObj(calibration.priors().names()::get)
            .toList();
    if (!unmixed.isEmpty()) {
      cautions.add(
          "The chains do not yet agree on "
              + Spelling.list(unmixed)
              + " (R-hat is above 1.01). Raise the budget before you rely on the result.");
    }
  }

  private void parameters() {
    List<String> unmoved = new ArrayList<>();
    for (int i = 0; i < calibration.priors().size(); i++) {
      Prior prior = calibration.priors().list().get(i);
      WeightedSample scores = posterior.scores(i);
      double edge = -PriorFamily.score(method.result() == Method.Result.POINT ? 1e-4 : EDGE);
      boolean low = scores.quantile(CROWDED) < -edge;
      if (prior.family().isBounded() && (low || scores.quantile(1 - CROWDED) > edge)) {
        cautions.add(
            prior.name()
                + " presses against the "
                + (low ? "lower" : "upper")
                + " bound of its prior, "
                + prior
                + ". Widen it, unless the bound is a fact.");
      } else if (Math.abs(scores.mean()) > 3) {
        cautions.add(
            prior.name()
                + " lies far in the tail of its prior, "
                + prior
                + ". The prior and the data disagree.");
      } else if (scores.sd() > 0.85 && Math.abs(scores.mean()) < 0.3) {
        unmoved.add(prior.name());
      }
    }
    if (!unmoved.isEmpty()) {
      cautions.add(
          "The data hardly moved "
              + Spelling.list(unmoved)
              + ": what is shown there is the prior, and not a finding.");
    }
  }

  /** A spectral radius is the growth in the long run, which is that of the fastest regions. */
  private void unevenGrowth(Prediction prediction) {
    if (prediction.regional().isEmpty()) {
      return;
    }
    int day = calibration.lastFittedDay();
    double overall =
        Summary.of(prediction.effective().stream().mapToDouble(days -> days[day]).toArray()).q50();
    double usual =
        Summary.of(
                IntStream.range(0, calibration.scenario().regions().size())
                    .mapToDouble(region -> prediction.effectiveIn(region, day).q50())
                    .filter(Double::isFinite)
                    .toArray())
            .q50();
    if (overall > UNEVEN * usual) {
      cautions.add(
          "Rt.end is "
              + Numbers.significant(overall, 3)
              + ", and follows the regions that grow fastest. The median region's R_t is "
              + Numbers.significant(usual, 3)
              + ", and reproduction.csv has each region's.");
    }
  }

  private void interventions(Prediction prediction) {
    Scenario scenario = calibration.scenario();
    for (Intervention intervention : scenario.interventions()) {
      Set<String> used = scenario.definitions().reachedFrom(intervention.uses());
      List<String> fitted = calibration.priors().names().stream().filter(used::contains).toList();
      if (fitted.isEmpty()) {
        continue;
      }
      boolean later =
          intervention.shifts().isEmpty() && intervention.firstDay() > calibration.lastFittedDay();
      if (!later && scenario.hasDrift()) {
        confounding(intervention, fitted, prediction);
      } else if (later && method.result() == Method.Result.POINT) {
        // A sample would show its prior, but a best value looks like any other.
        cautions.add(
            "The intervention at "
                + intervention.place()
                + " begins after the last fitted day, so it tells the fit nothing of "
                + Spelling.list(fitted)
                + ". A best value that acts only there is arbitrary: give it a number, and no"
                + " prior.");
      }
    }
  }

  /**
   * A drift can follow any change, so an intervention's fitted size depends on how free the drift
   * is.
   */
  private void confounding(Intervention intervention, List<String> fitted, Prediction prediction) {
    Scenario scenario = calibration.scenario();
    Drift drift = scenario.definitions().drifts().get(0);
    int start = Math.max(0, Math.min(calibration.lastFittedDay(), intervention.firstDay()));
    int before = Math.max(0, start - drift.days());
    int after = Math.min(calibration.lastFittedDay(), start + 2 * drift.days());
    double moved =
        intervention.regions().stream()
            .mapToDouble(
                region ->
                    StatUtils.mean(prediction.drift(0, region, after))
                        - StatUtils.mean(prediction.drift(0, region, before)))
            .average()
            .orElse(0);
    cautions.add(
        "The drift and the fitted "
            + Spelling.list(fitted)
            + " ("
            + intervention.place()
            + ") can explain the same change, and only the drift's sd tells them apart. From "
            + scenario.timeline().date(before)
            + " to "
            + scenario.timeline().date(after)
            + ", '"
            + drift.name()
            + "' itself is multiplied by "
            + Numbers.significant(Math.exp(moved), 2)
            + " there, which no counterfactual credits to the intervention. Fit again with a"
            + " smaller and a larger sd.");
  }

  private void refusals(Prediction prediction) {
    FitHistory history = posterior.history();
    if (history.impossible() > 0) {
      cautions.add(
          "The model refused "
              + Numbers.readable((double) history.impossible())
              + " of "
              + Numbers.readable((double) history.simulations())
              + " sets of values, which count as outside the prior. The first: "
              + history.refusal().replace("\n ", ""));
    }
    if (prediction.refused() > 0) {
      cautions.add(
          prediction.refused()
              + " posterior draws are left out of the prediction, because the model refused their"
              + " values.");
    }
  }

  private void coverage(Assessment assessment) {
    Scores scores = assessment.model();
    long outside = Math.round((1 - scores.coverage95()) * scores.count());
    boolean hasBand = calibration.settings().likelihood() != Likelihood.RELATIVE_SQUARES;
    if (hasBand && scores.coverage95() < LEAST_COVERAGE && outside > 1) {
      cautions.add(
          outside
              + " of "
              + scores.count()
              + (assessment.heldOut() ? " held-out" : " fitted")
              + " observations of "
              + assessment.measure()
              + (assessment.level().equals(Assessment.BY_REGION) ? " by region" : "")
              + " lie outside the 95% band. "
              + (assessment.heldOut()
                  ? "The forecast missed what happened."
                  : "The model, or its reporting noise, does not describe these data."));
    }
  }
}
