package io.itinera.calibrate;

import io.itinera.problem.Spelling;
import io.itinera.stats.Scores;
import io.itinera.stats.WeightedSample;
import io.itinera.table.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a reader should be told about a fit, in plain words. */
public final class Cautions {
  private static final int LEAST_EFFECTIVE_SIZE = 100;

  /**
   * The share of a prior's range that counts as its edge, and the posterior weight that crowds it.
   */
  private static final double EDGE = 0.025;

  private static final double CROWDED = 0.125;
  private static final double LEAST_COVERAGE = 0.85;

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
    review.refusals(prediction);
    assessments.forEach(review::coverage);
    return List.copyOf(review.cautions);
  }

  private void method() {
    Account account = posterior.account();
    if (method == Method.MAXIMUM_LIKELIHOOD) {
      if (calibration.scenario().hasNoise()) {
        cautions.add(
            "Maximum likelihood takes the scenario's noise at its mean. mcmc and hmc sample it.");
      }
      if (account
              .generations()
              .get(account.generations().size() - 1)
              .figures()
              .getOrDefault("searches agreeing", 0.0)
          < 2) {
        cautions.add(
            "No two searches ended at the same best fit, so a better one may exist. Raise the"
                + " budget.");
      }
      return;
    }
    if (method == Method.ENSEMBLE_KALMAN) {
      cautions.add(
          "Ensemble Kalman inversion is a Gaussian approximation. It cannot show a skewed posterior"
              + " or two modes, and its intervals can be too narrow.");
      int lost = calibration.settings().particles() - posterior.particles().size();
      if (lost > 0.1 * calibration.settings().particles()) {
        cautions.add(
            lost
                + " of "
                + calibration.settings().particles()
                + " members never came near the data, and are left out. The approximation may be"
                + " poor: check it with abc-smc and warmStart.");
      }
      if (calibration.target().size() > calibration.settings().particles() / 2) {
        cautions.add(
            "The ensemble is small for "
                + calibration.target().size()
                + " observations, which narrows the intervals. Raise the particles to twice that,"
                + " or aggregate.");
      }
      if (account.stopped().startsWith(Workbench.TIME_UP)) {
        cautions.add(
            "The fit is unfinished: "
                + account.stopped()
                + ". Allow more time, or lower the budget.");
      }
    }
    if (!method.usesLikelihood() && !calibration.engine().hasChance(calibration.scenario())) {
      cautions.add(
          "The mean-field engine has no chance in it, so the width of this posterior is not a"
              + " measure of uncertainty. Use --engine fast, or method: mcmc.");
    }
    if (posterior.effectiveSize() < LEAST_EFFECTIVE_SIZE) {
      cautions.add(
          "The effective sample size is only "
              + Math.round(posterior.effectiveSize())
              + ", so the intervals are rough. Raise the budget"
              + (method.hasChains() ? "." : " and the particles."));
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
      double edge = -PriorFamily.score(method == Method.MAXIMUM_LIKELIHOOD ? 1e-4 : EDGE);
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

  private void refusals(Prediction prediction) {
    Account account = posterior.account();
    if (account.impossible() > 0) {
      cautions.add(
          "The model refused "
              + Numbers.readable((double) account.impossible())
              + " of "
              + Numbers.readable((double) account.simulations())
              + " sets of values, which count as outside the prior. The first: "
              + account.refusal().replace("\n ", ""));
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
