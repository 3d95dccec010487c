package io.itinera.calibrate;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.stats.ChainDiagnostics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Random-walk Metropolis in independent chains. Each climbs from its own draw of the prior, learns
 * its proposal during warm-up (Haario, Saksman and Tamminen 2001), and then samples with it fixed.
 */
final class Mcmc {
  /** The budget is spent in blocks, with a checkpoint after each. The climb counts as three. */
  private static final int BLOCKS = 24;

  private static final int CLIMB = 3;
  private static final int WARM_UP = 12;
  private static final int MOST_KEPT_IN_A_BLOCK = 100;

  /** The proposal is N(0, step^2 covariance). {@code kept} holds warm-up draws, then the sample. */
  record Chain(Climber.Point at, double step, double[][] covariance, List<double[]> kept) {}

  record State(List<Chain> chains, int block, Account account) implements Workbench.Stage {}

  private record Walk(Climber climber, Chain chain, double acceptance) {}

  private final Workbench bench;
  private final int dimension;
  private final int chains;
  private final long length;

  Mcmc(Workbench bench) {
    this.bench = bench;
    dimension = bench.priors.size();
    chains = bench.settings.particles();
    length = bench.settings.budget() / chains / BLOCKS;
  }

  Posterior run() {
    State last =
        bench.iterate(
            Method.MCMC.label(),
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
    List<List<double[]>> kept =
        last.chains().stream().map(chain -> chain.kept().subList(0, draws)).toList();
    Posterior posterior =
        Posterior.of(
            bench.priors,
            kept.stream().flatMap(List::stream).map(scores -> Particle.of(scores, 1)).toList(),
            last.account());
    List<ChainDiagnostics> diagnostics =
        posterior.marginals().stream()
            .map(
                marginal ->
                    ChainDiagnostics.of(
                        IntStream.range(0, chains)
                            .mapToObj(
                                c ->
                                    Arrays.copyOfRange(
                                        marginal.values(), c * draws, (c + 1) * draws))
                            .toArray(double[][]::new)))
            .toList();
    return new Posterior(bench.priors, posterior.particles(), last.account(), diagnostics);
  }

  private State next(State state) {
    List<Walk> walks =
        bench.executor.map(
            chains,
            c -> {
              KeyedRandom draws = bench.draws((long) state.block() * chains + c);
              return state.block() == 0
                  ? climb(draws)
                  : walk(state.chains().get(c), state.block(), draws);
            });
    Account account = state.account();
    for (Walk walk : walks) {
      account = walk.climber().charge(account);
    }
    int block = state.block() == 0 ? CLIMB : state.block() + 1;
    Map<String, Double> figures = new HashMap<>();
    figures.put(
        "log posterior",
        walks.stream().mapToDouble(walk -> walk.chain().at().height()).average().orElseThrow());
    if (state.block() > 0) {
      figures.put(
          "acceptance", walks.stream().mapToDouble(Walk::acceptance).average().orElseThrow());
    }
    return new State(
        walks.stream().map(Walk::chain).toList(),
        block,
        account.closeGeneration(
            Method.MCMC, figures, block == BLOCKS ? Workbench.BUDGET_SPENT : bench.limit(account)));
  }

  private static double logPosterior(Climber climber, double[] scores) {
    return climber.logLikelihood(scores) + Priors.logDensity(scores);
  }

  private Walk climb(KeyedRandom draws) {
    Climber climber = new Climber(bench);
    Climber.Point peak =
        climber.climb(
            scores -> logPosterior(climber, scores),
            bench.priors.draw(draws),
            0.5,
            CLIMB * length,
            draws.nextLong());
    return new Walk(
        climber,
        new Chain(peak, 0.02, MatrixUtils.createRealIdentityMatrix(dimension).getData(), List.of()),
        0);
  }

  private Walk walk(Chain chain, int block, KeyedRandom draws) {
    Climber climber = new Climber(bench);
    Gaussian jumps =
        new Gaussian(new double[dimension], MatrixUtils.createRealMatrix(chain.covariance()));
    // Warm-up forgets the older third of its draws at each block, and all of them at its end.
    List<double[]> kept =
        new ArrayList<>(
            chain
                .kept()
                .subList(
                    block < WARM_UP
                        ? chain.kept().size() / 3
                        : block == WARM_UP ? chain.kept().size() : 0,
                    chain.kept().size()));
    long thinning = Math.max(1, length / MOST_KEPT_IN_A_BLOCK);
    // The best rates for a normal target run from 0.44 in one dimension to 0.23 in many.
    double wanted = 0.234 + 0.2 / dimension;
    Climber.Point at = chain.at();
    double step = chain.step();
    long accepted = 0;
    for (long i = 1; i <= length && !bench.timeIsUp(); i++) {
      double[] candidate =
          new ArrayRealVector(jumps.draw(draws))
              .mapMultiply(step)
              .add(new ArrayRealVector(at.position()))
              .toArray();
      double height = logPosterior(climber, candidate);
      boolean accept = -draws.exponential() < height - at.height();
      if (accept) {
        at = new Climber.Point(candidate, height);
        accepted++;
      }
      step *=
          block < WARM_UP ? StrictMath.exp(((accept ? 1 : 0) - wanted) / Math.sqrt(i + 1.0)) : 1;
      if (i % thinning == 0) {
        kept.add(at.position());
      }
    }
    // The last block of warm-up tunes the step alone, for the covariance that will be used.
    boolean learn = block < WARM_UP - 1 && accepted > dimension && kept.size() > 2 * dimension;
    Chain next =
        learn
            ? new Chain(
                at,
                2.38 / Math.sqrt(dimension),
                Gaussian.covariance(kept.stream().map(scores -> Particle.of(scores, 1)).toList())
                    .getData(),
                kept)
            : new Chain(at, step, chain.covariance(), kept);
    return new Walk(climber, next, (double) accepted / length);
  }
}
