package io.itinera.calibrate.likelihood;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.engine.random.KeyedNoise;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Scenario;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Independent Markov chains. Each climbs from its own draw of the prior, learns the scale of its
 * moves during warm-up, and then samples with that fixed.
 */
public final class Mcmc {
  /** The budget is spent in blocks, with a checkpoint after each. The climb counts as three. */
  private static final int BLOCKS = 24;

  private static final int CLIMB = 3;
  private static final int WARM_UP = 12;

  /** A climb that ends this far below the best is on a hill that holds none of the posterior. */
  private static final double LOST = 50;

  public static final Method RANDOM_WALK = new Definition("mcmc", false);
  public static final Method HAMILTONIAN = new Definition("hmc", true);

  private record Definition(String label, boolean gradients) implements LikelihoodMethod {
    @Override
    public Set<String> keys() {
      return Set.of("chains", "likelihood");
    }

    @Override
    public Result result() {
      return Result.CHAINS;
    }

    /** Each chain needs room for a few moves in a block. */
    @Override
    public long leastBudget(Calibration calibration) {
      return calibration.settings().particles()
          * (gradients
              ? BLOCKS * (8L * (calibration.priors().size() + 1) + noiseKeys(calibration, 0).length)
              : 100);
    }

    @Override
    public Posterior fit(FitContext context) {
      return new Mcmc(context, gradients ? new Hamiltonian(context) : new RandomWalk(context))
          .run();
    }

    @Override
    public List<String> cautions(Calibration calibration, Posterior posterior) {
      return gradients ? Recording.of(calibration).cautions() : List.of();
    }
  }

  record State(List<Kernel.Chain> chains, int block, @JsonProperty("account") FitHistory history)
      implements FitContext.Stage {}

  private record Job(Objective objective, Kernel.Walk walk) {}

  private final FitContext context;
  private final Kernel kernel;
  private final int chains;
  private final long length;

  Mcmc(FitContext context, Kernel kernel) {
    this.context = context;
    this.kernel = kernel;
    chains = context.settings.particles();
    length = context.firstBudget / chains / BLOCKS;
  }

  Posterior run() {
    State last =
        context.iterate(
            context.settings.method().label(),
            State.class,
            () -> new State(List.of(), 0, FitHistory.EMPTY),
            state ->
                new State(
                    state.chains(),
                    state.block(),
                    state
                        .history()
                        .reopened(FitContext.BUDGET_SPENT, affordsExtraBlock(state.history()))),
            this::next);
    if (last.chains().stream().anyMatch(chain -> chain.at().height() <= Objective.IMPOSSIBLE)) {
      throw context.tooFewPossible(last.history());
    }
    int draws = last.chains().stream().mapToInt(chain -> chain.kept().size()).min().orElseThrow();
    if (last.block() <= WARM_UP || draws < 4) {
      throw context.notWarmedUp("half");
    }
    return Posterior.ofChains(
        context.priors,
        last.chains().stream().flatMap(chain -> chain.kept().stream().limit(draws)).toList(),
        last.history(),
        chains);
  }

  /** A raised budget lengthens the sample, and leaves the warm-up as it was. */
  private boolean affordsExtraBlock(FitHistory history) {
    return context.settings.budget() > context.firstBudget && leftForEach(history) >= length;
  }

  private long leftForEach(FitHistory history) {
    return (context.settings.budget() - history.simulations()) / chains;
  }

  /** Extra blocks grow with the chains, so that a far larger budget still makes few of them. */
  private long lengthOfNext(State state) {
    return state.block() < BLOCKS
        ? length
        : Math.min(
            leftForEach(state.history()),
            Math.max(length, state.history().simulations() / chains / BLOCKS));
  }

  private State next(State state) {
    List<Job> jobs =
        context.executor.map(
            chains,
            c -> {
              Objective objective = new Objective(context);
              KeyedRandom draws = context.draws((long) state.block() * chains + c);
              return new Job(
                  objective,
                  state.block() == 0 ? climb(objective, draws) : walk(state, c, objective, draws));
            });
    FitHistory history = state.history();
    for (Job job : jobs) {
      history = job.objective().charge(history);
    }
    List<Kernel.Walk> walks = jobs.stream().map(Job::walk).toList();
    // The last block of warm-up tunes the step alone, for the covariance that will be used.
    List<Kernel.Chain> moved =
        state.block() > 0 && state.block() < WARM_UP - 1
            ? kernel.learn(walks)
            : walks.stream().map(Kernel.Walk::chain).toList();
    moved = state.block() == WARM_UP - 1 ? kernel.settle(moved) : moved;
    Map<String, Double> figures = new HashMap<>();
    figures.put(
        "log posterior",
        moved.stream().mapToDouble(chain -> chain.at().height()).average().orElseThrow());
    if (state.block() > 0) {
      figures.put(
          "acceptance",
          walks.stream().mapToDouble(Kernel.Walk::acceptance).average().orElseThrow());
      figures.put("step", moved.stream().mapToDouble(Kernel.Chain::step).average().orElseThrow());
    }
    int block = state.block() == 0 ? CLIMB : state.block() + 1;
    return new State(
        block == CLIMB ? rescued(moved) : moved,
        block,
        history.closeGeneration(
            context.settings.method().label(),
            figures,
            block >= BLOCKS && !affordsExtraBlock(history)
                ? FitContext.BUDGET_SPENT
                : context.limit(history)));
  }

  private Kernel.Walk climb(Objective objective, KeyedRandom draws) {
    Scenario scenario = context.calibration.scenario();
    long[] noise = noiseKeys(context.calibration, scenario.hasNoise() ? draws.nextLong() : 0);
    return new Kernel.Walk(kernel.climb(objective, noise, CLIMB * length, draws), 0);
  }

  private static List<Kernel.Chain> rescued(List<Kernel.Chain> chains) {
    Kernel.Chain best =
        Collections.max(chains, Comparator.comparingDouble(chain -> chain.at().height()));
    return chains.stream()
        .map(chain -> chain.at().height() < best.at().height() - LOST ? best : chain)
        .toList();
  }

  private Kernel.Walk walk(State state, int index, Objective objective, KeyedRandom draws) {
    Kernel.Chain chain = state.chains().get(index);
    int block = state.block();
    // Warm-up forgets the older third of its draws at each block, and all of them at its end.
    int size = chain.kept().size();
    List<Particle> kept =
        chain.kept().subList(block < WARM_UP ? size / 3 : block == WARM_UP ? size : 0, size);
    return kernel.walk(
        chain.keeping(kept),
        new ChainState(objective, chain.at(), chain.noise(), draws),
        block < WARM_UP,
        lengthOfNext(state));
  }

  /** Of the fitted weeks alone, so that the length of the forecast cannot change a chain. */
  static long[] noiseKeys(Calibration calibration, long key) {
    return calibration.scenario().hasNoise()
        ? KeyedNoise.keys(key, calibration.lastFittedDay() + 1)
        : new long[0];
  }
}
