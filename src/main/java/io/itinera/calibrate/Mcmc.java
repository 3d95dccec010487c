package io.itinera.calibrate;

import io.itinera.engine.random.KeyedNoise;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Scenario;
import io.itinera.stats.ChainDiagnostics;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Independent Markov chains. Each climbs from its own draw of the prior, learns the scale of its
 * moves during warm-up, and then samples with that fixed.
 */
final class Mcmc {
  /** The budget is spent in blocks, with a checkpoint after each. The climb counts as three. */
  static final int BLOCKS = 24;

  private static final int CLIMB = 3;
  private static final int WARM_UP = 12;

  /** A climb that ends this far below the best is on a hill that holds none of the posterior. */
  private static final double LOST = 50;

  record State(List<Kernel.Chain> chains, int block, Account account) implements Workbench.Stage {}

  private record Job(Climber climber, Kernel.Walk walk) {}

  private final Workbench bench;
  private final Kernel kernel;
  private final int chains;
  private final long length;

  Mcmc(Workbench bench, Kernel kernel) {
    this.bench = bench;
    this.kernel = kernel;
    chains = bench.settings.particles();
    length = bench.settings.budget() / chains / BLOCKS;
  }

  Posterior run() {
    State last =
        bench.iterate(
            bench.settings.method().label(),
            State.class,
            () -> new State(List.of(), 0, Account.EMPTY),
            this::next);
    if (last.chains().stream().anyMatch(chain -> chain.at().height() <= Climber.IMPOSSIBLE)) {
      throw bench.tooFewPossible(last.account());
    }
    int draws = last.chains().stream().mapToInt(chain -> chain.kept().size()).min().orElseThrow();
    if (last.block() <= WARM_UP || draws < 4) {
      throw bench
          .calibration
          .place()
          .withDetail("stop")
          .problem(
              "time ran out before the chains had warmed up",
              "Allow more minutes, or lower the budget, half of which is warm-up.");
    }
    Posterior posterior =
        Posterior.of(
            bench.priors,
            last.chains().stream().flatMap(chain -> chain.kept().stream().limit(draws)).toList(),
            last.account());
    return new Posterior(
        bench.priors,
        posterior.particles(),
        last.account(),
        posterior.marginals().stream()
            .map(marginal -> ChainDiagnostics.of(marginal.values(), chains))
            .toList());
  }

  private State next(State state) {
    List<Job> jobs =
        bench.executor.map(
            chains,
            c -> {
              Climber climber = new Climber(bench);
              KeyedRandom draws = bench.draws((long) state.block() * chains + c);
              return new Job(
                  climber,
                  state.block() == 0
                      ? climb(climber, draws)
                      : walk(state.chains().get(c), state.block(), climber, draws));
            });
    Account account = state.account();
    for (Job job : jobs) {
      account = job.climber().charge(account);
    }
    List<Kernel.Walk> walks = jobs.stream().map(Job::walk).toList();
    // The last block of warm-up tunes the step alone, for the covariance that will be used.
    List<Kernel.Chain> moved =
        state.block() > 0 && state.block() < WARM_UP - 1
            ? kernel.learn(walks)
            : walks.stream().map(Kernel.Walk::chain).toList();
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
        account.closeGeneration(
            bench.settings.method(),
            figures,
            block == BLOCKS ? Workbench.BUDGET_SPENT : bench.limit(account)));
  }

  private Kernel.Walk climb(Climber climber, KeyedRandom draws) {
    Scenario scenario = bench.calibration.scenario();
    long[] noise =
        scenario.hasNoise()
            ? KeyedNoise.keys(draws.nextLong(), scenario.timeline().days())
            : new long[0];
    return new Kernel.Walk(kernel.climb(climber, noise, CLIMB * length, draws), 0);
  }

  private static List<Kernel.Chain> rescued(List<Kernel.Chain> chains) {
    Kernel.Chain best =
        Collections.max(chains, Comparator.comparingDouble(chain -> chain.at().height()));
    return chains.stream()
        .map(chain -> chain.at().height() < best.at().height() - LOST ? best : chain)
        .toList();
  }

  private Kernel.Walk walk(Kernel.Chain chain, int block, Climber climber, KeyedRandom draws) {
    // Warm-up forgets the older third of its draws at each block, and all of them at its end.
    int size = chain.kept().size();
    List<Particle> kept =
        chain.kept().subList(block < WARM_UP ? size / 3 : block == WARM_UP ? size : 0, size);
    return kernel.walk(
        chain.keeping(kept),
        new Walker(climber, chain.at(), chain.noise(), draws),
        block < WARM_UP,
        length);
  }
}
