package io.itinera.calibrate.filter;

import io.itinera.BadInputException;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Gaussian;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.prior.Priors;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.execute.Executor;
import io.itinera.execute.ThreadExecutor;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/**
 * Particle marginal Metropolis-Hastings (Andrieu, Doucet and Holenstein 2010). A filter's estimate
 * of the likelihood is unbiased, so a chain that keeps the estimate of the place where it is
 * samples the exact posterior.
 */
public final class ParticleMcmc {
  private static final String LABEL = "particle-mcmc";
  public static final Method METHOD = new Definition();

  /** The budget is spent in rounds, with a checkpoint after each. The first looks for a start. */
  private static final int ROUNDS = 20;

  private static final int WARM_UP = 6;
  private static final int DEFAULT_PASSES = 2000;

  private record Definition() implements FilterMethod {
    @Override
    public String label() {
      return LABEL;
    }

    @Override
    public Set<String> keys() {
      return Set.of("particles", "chains", "blocks");
    }

    @Override
    public Result result() {
      return Result.CHAINS;
    }

    @Override
    public Set<String> mayGrow() {
      return Set.of("budget");
    }

    @Override
    public long defaultBudget(int particles, boolean priors) {
      return (long) particles * DEFAULT_PASSES;
    }

    @Override
    public long leastBudget(Calibration calibration) {
      return 2L * ROUNDS * calibration.settings().chains() * calibration.settings().particles();
    }

    @Override
    public Posterior fit(FitContext context) {
      return new ParticleMcmc(context).run();
    }

    @Override
    public List<String> cautions(Calibration calibration, Posterior posterior) {
      Scenario scenario = calibration.scenario();
      List<String> cautions = new ArrayList<>();
      if (calibration.settings().blockCount() > 1
          && (!scenario.mobility().departures().isZero()
              || scenario.definitions().drifts().stream()
                  .anyMatch(drift -> !drift.shared().toString().equals("0")))) {
        cautions.add(
            "The blocks are joined by travel or a shared drift, so the likelihood is an"
                + " approximation. With blocks: all it is unbiased.");
      }
      Model model =
          calibration
              .fitted()
              .model(posterior.priors().values(posterior.particles().get(0).scores()));
      if (calibration.engine().hasAgents()
          && calibration.observed().stream()
              .anyMatch(
                  series ->
                      model.reporting().stream()
                          .anyMatch(
                              layer ->
                                  layer.target() == series.measure()
                                      && !layer.isDispersed()
                                      && !layer.isThinningOnly()))) {
        cautions.add(
            "Reports that have a delay, weekdays or closed days, and no dispersion, are taken as"
                + " Poisson counts. They really scatter a little less, so the posterior errs"
                + " wide.");
      }
      List<FitHistory.Generation> rounds = posterior.history().generations();
      if (rounds.get(rounds.size() - 1).figures().getOrDefault("acceptance", 1.0) < 0.05) {
        cautions.add(
            "The chains seldom move, most likely because the filter's likelihood is noisy. Use more"
                + " particles.");
      }
      return cautions;
    }
  }

  /**
   * One chain between rounds.
   *
   * @param pass the number of the pass whose estimate it holds
   * @param kept its warm-up's draws, and after that its sample's
   */
  record Chain(double[] scores, double logLikelihood, long pass, List<Particle> kept)
      implements Serializable {
    double height() {
      return logLikelihood + Priors.logDensity(scores);
    }
  }

  /** {@code covariance} is that of the proposals. */
  record State(List<Chain> chains, double[][] covariance, FitHistory history)
      implements FitContext.Stage {}

  private record Walk(Chain chain, int accepted, int impossible, String refusal)
      implements Serializable {}

  private final FitContext context;
  private final int chains;
  private final int length;

  private ParticleMcmc(FitContext context) {
    this.context = context;
    chains = context.settings.chains();
    length =
        (int)
            Math.min(
                1_000_000, context.firstBudget / context.settings.particles() / chains / ROUNDS);
  }

  private long perRound() {
    return (long) length * chains * context.settings.particles();
  }

  private Posterior run() {
    State last =
        context.iterate(
            LABEL,
            State.class,
            () ->
                new State(
                    List.of(),
                    MatrixUtils.createRealIdentityMatrix(context.priors.size())
                        .scalarMultiply(0.1 / context.priors.size())
                        .getData(),
                    FitHistory.EMPTY),
            state ->
                state.history().simulations() + perRound() > context.settings.budget()
                    ? state
                    : new State(state.chains(), state.covariance(), state.history().stop("")),
            this::next);
    if (last.history().generations().size() <= WARM_UP + 1) {
      throw context.notWarmedUp("a third");
    }
    Posterior sample =
        Posterior.ofChains(
            context.priors,
            last.chains().stream().flatMap(chain -> chain.kept().stream()).toList(),
            last.history(),
            chains);
    return sample.filtered(ChainPaths.draw(context, sample));
  }

  private State next(State state) {
    int round = state.history().generations().size();
    FitContext shared = context;
    int steps = length;
    int count = chains;
    int threads =
        context.executor.isRemote() ? 1 : (context.executor.threads() + chains - 1) / chains;
    List<Walk> walks = new ArrayList<>();
    context.executor.spread(
        chains,
        c ->
            walk(
                shared,
                round == 0 ? null : state.chains().get((int) c),
                state.covariance(),
                (round * (long) count + c) * steps,
                steps,
                new ThreadExecutor(threads)),
        walks::add);
    FitHistory history = state.history();
    for (Walk walk : walks) {
      history =
          history.plus(
              (long) length * context.settings.particles(),
              (long) walk.impossible() * context.settings.particles(),
              walk.refusal());
    }
    Chain best =
        walks.stream()
            .map(Walk::chain)
            .max(Comparator.comparingDouble(Chain::height))
            .orElseThrow();
    if (best.logLikelihood() == Double.NEGATIVE_INFINITY) {
      throw context
          .calibration
          .place()
          .withDetail("priors")
          .problem(
              "no particle could have given the observations, at any of "
                  + length * chains
                  + " draws from the priors",
              "Use more particles, or give the reports a dispersion. Method particle-filter names"
                  + " the dates and regions."
                  + (history.refusal().isEmpty()
                      ? ""
                      : " The first refusal: " + history.refusal()));
    }
    List<Chain> moved =
        walks.stream()
            .map(Walk::chain)
            .map(chain -> chain.logLikelihood() == Double.NEGATIVE_INFINITY ? best : chain)
            .toList();
    double acceptance = walks.stream().mapToDouble(Walk::accepted).sum() / length / chains;
    Map<String, Double> figures =
        new HashMap<>(
            Map.of(
                "log posterior",
                moved.stream().mapToDouble(Chain::height).average().orElseThrow()));
    if (round > 0) {
      figures.put("acceptance", acceptance);
    }
    double[][] covariance =
        round > 0 && round < WARM_UP ? learnt(moved, state.covariance()) : state.covariance();
    // Warm-up forgets the older half of its draws after each round, and all of them at its end.
    if (round < WARM_UP) {
      moved =
          moved.stream()
              .map(
                  chain ->
                      new Chain(
                          chain.scores(),
                          chain.logLikelihood(),
                          chain.pass(),
                          List.copyOf(
                              chain
                                  .kept()
                                  .subList(
                                      chain.kept().size() / (round == WARM_UP - 1 ? 1 : 2),
                                      chain.kept().size()))))
              .toList();
    }
    return new State(
        moved,
        covariance,
        history.closeGeneration(
            LABEL,
            figures,
            history.simulations() + perRound() > context.settings.budget()
                ? FitContext.BUDGET_SPENT
                : context.limit(history)));
  }

  /**
   * 2.38^2 / d times the covariance of all chains' draws; or smaller steps, if they have hardly
   * moved.
   */
  private double[][] learnt(List<Chain> moved, double[][] before) {
    List<Particle> draws = moved.stream().flatMap(chain -> chain.kept().stream()).toList();
    int dimension = context.priors.size();
    return (draws.stream().mapToLong(Particle::replicate).distinct().count()
                > chains + 3L * dimension
            ? Gaussian.covariance(draws).scalarMultiply(2.38 * 2.38 / dimension)
            : MatrixUtils.createRealMatrix(before).scalarMultiply(0.1))
        .getData();
  }

  /**
   * Some moves, whose passes are numbered from {@code first}. Without a chain, it takes the best of
   * so many draws from the prior.
   */
  private static Walk walk(
      FitContext context,
      @Nullable Chain from,
      double[][] covariance,
      long first,
      int steps,
      Executor executor) {
    Calibration calibration = context.calibration;
    Chain at =
        from != null
            ? from
            : new Chain(new double[context.priors.size()], Double.NEGATIVE_INFINITY, 0, List.of());
    Gaussian proposal = new Gaussian(at.scores(), MatrixUtils.createRealMatrix(covariance));
    List<Particle> kept = new ArrayList<>(at.kept());
    int accepted = 0;
    int impossible = 0;
    String refusal = "";
    for (long pass = first; pass < first + steps; pass++) {
      KeyedRandom draws = context.draws(pass);
      double[] scores =
          from == null ? context.priors.draw(draws) : proposal.withMean(at.scores()).draw(draws);
      double bar =
          at.height() - Priors.logDensity(scores) - (from == null ? 0 : draws.exponential());
      try {
        double estimate =
            new FilterPass(calibration, Keys.replicate(calibration.seed(), pass), false, 0)
                .estimate(calibration, context.priors.values(scores), bar, executor);
        if (estimate > bar) {
          at = new Chain(scores, estimate, pass, List.of());
          accepted++;
        }
      } catch (BadInputException e) {
        impossible++;
        refusal = refusal.isEmpty() ? String.valueOf(e.getMessage()) : refusal;
      }
      if (from != null) {
        kept.add(new Particle(at.scores(), 1, at.pass(), new double[0], new long[0]));
      }
    }
    return new Walk(
        new Chain(at.scores(), at.logLikelihood(), at.pass(), kept), accepted, impossible, refusal);
  }
}
