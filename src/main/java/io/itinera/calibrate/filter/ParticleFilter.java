package io.itinera.calibrate.filter;

import static java.util.Objects.requireNonNull;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FilterResult;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.engine.random.Keys;
import io.itinera.execute.Executor;
import io.itinera.execute.ThreadExecutor;
import io.itinera.experiment.lineage.LineageReplay;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The method {@code particle-filter}: iterated filtering if there are priors, and then some
 * independent passes at the best values. One pass's particles share their early history, so it
 * takes several to show what is not known of it.
 */
public final class ParticleFilter {
  static final String LABEL = "particle-filter";
  public static final Method METHOD = new Definition();

  private static final int MOST_DEFAULT_PASSES = 10;
  private static final int DEFAULT_PARTICLES_IN_ALL = 4000;
  private static final int DEFAULT_ITERATIONS = 40;
  private static final long CHECKPOINT_NANOS = 60_000_000_000L;

  private record Definition() implements FilterMethod {
    @Override
    public String label() {
      return LABEL;
    }

    @Override
    public Set<String> keys() {
      return Set.of("particles", "blocks");
    }

    @Override
    public Result result() {
      return Result.POINT;
    }

    @Override
    public boolean isSequential() {
      return true;
    }

    @Override
    public long defaultBudget(int particles, boolean priors) {
      return (long) particles * (defaultPasses(particles) + (priors ? DEFAULT_ITERATIONS : 0));
    }

    @Override
    public long leastBudget(Calibration calibration) {
      return calibration.settings().particles()
          * (calibration.priors().size() > 0 ? IteratedFiltering.LEAST_PASSES + 2L : 1);
    }

    @Override
    public void check(Calibration calibration, Function<String, Place> key) {
      FilterMethod.super.check(calibration, key);
      if (!calibration.engine().hasChance(calibration.scenario())) {
        throw key.apply("method")
            .problem(
                "all particles would be the same, since nothing in this scenario is random on the"
                    + " mean-field engine",
                "Give it a 'drift', or use --engine fast or method: maximum-likelihood.");
      }
      IteratedFiltering.check(calibration, key.apply("priors"));
    }

    @Override
    public Posterior fit(FitContext context) {
      return new ParticleFilter(context).run();
    }

    @Override
    public List<String> cautions(Calibration calibration, Posterior posterior) {
      FilterResult result = requireNonNull(posterior.filter());
      List<String> cautions = new ArrayList<>(FilterCautions.about(calibration, result.steps()));
      if (calibration.priors().size() > 0) {
        cautions.add(
            "Iterated filtering gives best values alone, so the bands leave out what is not known"
                + " of "
                + Spelling.list(calibration.priors().names())
                + ". particle-mcmc takes that in.");
      }
      if (result.genealogies().size() < 4
          && calibration.settings().particles() < DEFAULT_PARTICLES_IN_ALL
          && !calibration.scenario().counterfactuals().isEmpty()) {
        cautions.add(
            "The draws of one pass share their early history, so with so few passes a"
                + " counterfactual's intervals will be too narrow. Raise the budget, which counts"
                + " particles times passes.");
      }
      return cautions;
    }
  }

  /** A finished pass. */
  private record Done(FilterPass.Saved state, FilterPass.Draws draws) implements Serializable {}

  private final FitContext context;
  private final Calibration calibration;
  private final int passes;
  private final int iterations;

  private ParticleFilter(FitContext context) {
    this.context = context;
    calibration = context.calibration;
    int particles = context.settings.particles();
    long all = context.settings.budget() / particles;
    passes =
        (int)
            Math.min(
                context.settings.draws(),
                context.priors.size() == 0 ? all : Math.min(defaultPasses(particles), all / 5));
    iterations = context.priors.size() == 0 ? 0 : (int) Math.min(1_000_000, all - passes);
  }

  private static int defaultPasses(int particles) {
    return Math.max(1, Math.min(MOST_DEFAULT_PASSES, DEFAULT_PARTICLES_IN_ALL / particles));
  }

  /** The fitted numbers at which the passes would be made. */
  static Map<String, Double> bestValues(FitContext context) {
    return context.priors.values(new ParticleFilter(context).best().particles().get(0).scores());
  }

  private Posterior best() {
    return iterations > 0
        ? new IteratedFiltering(context, iterations).run()
        : Posterior.of(context.priors, List.of(Particle.of(new double[0], 1)), FitHistory.EMPTY);
  }

  private Posterior run() {
    Posterior best = best();
    Map<String, Double> values = context.priors.values(best.particles().get(0).scores());
    List<FilterPass.Draws> finished = new ArrayList<>();
    long before = best.history().simulations();
    if (context.executor.isRemote()) {
      Calibration problem = calibration;
      int count = passes;
      Map<Integer, FilterPass.Saved> stored = new HashMap<>();
      IntStream.range(0, count)
          .forEach(
              number ->
                  context
                      .loadLarge(name(number), FilterPass.Saved.class)
                      .ifPresent(state -> stored.put(number, state)));
      context.executor.spread(
          count,
          number ->
              pass(
                  problem,
                  values,
                  (int) number,
                  count,
                  stored.get((int) number),
                  new ThreadExecutor(1),
                  pass -> {}),
          done -> {
            context.saveLarge(name(finished.size()), done.state());
            finished.add(done.draws());
            context.progress.reach(before + (long) finished.size() * context.settings.particles());
            return !context.timeIsUp();
          });
    }
    for (int number = 0;
        !context.executor.isRemote() && number < passes && (number == 0 || !context.timeIsUp());
        number++) {
      finished.add(passHere(values, number, before));
    }
    FitHistory history =
        best.history()
            .plus((long) finished.size() * context.settings.particles(), 0, "")
            .stop(
                finished.size() < passes || best.history().stopped().equals(FitContext.TIME_UP)
                    ? FitContext.TIME_UP
                    : "all its passes were made");
    return Posterior.of(context.priors, best.particles(), history)
        .filtered(FilterMethod.result(finished));
  }

  private static String name(int pass) {
    return "pass-" + (pass + 1);
  }

  /** On this machine's threads, with a checkpoint every minute and at the end. */
  private FilterPass.Draws passHere(Map<String, Double> values, int number, long before) {
    int particles = context.settings.particles();
    AtomicLong saved = new AtomicLong(System.nanoTime());
    Done done =
        pass(
            calibration,
            values,
            number,
            passes,
            context.loadLarge(name(number), FilterPass.Saved.class).orElse(null),
            context.executor,
            pass -> {
              context.progress.note(
                  "pass "
                      + (number + 1)
                      + ", "
                      + calibration.scenario().timeline().date(pass.day() - 1));
              context.progress.reach(
                  before
                      + (long) number * particles
                      + (long) particles * pass.day() / (calibration.lastFittedDay() + 1));
              if (System.nanoTime() - saved.get() > CHECKPOINT_NANOS) {
                context.saveLarge(name(number), pass.save());
                saved.set(System.nanoTime());
              }
            });
    context.saveLarge(name(number), done.state());
    return done.draws();
  }

  private static Done pass(
      Calibration calibration,
      Map<String, Double> values,
      int number,
      int passes,
      FilterPass.@Nullable Saved stored,
      Executor executor,
      Consumer<FilterPass> afterStep) {
    FilterPass pass =
        new FilterPass(
            calibration,
            Keys.replicate(calibration.seed(), number),
            true,
            LineageReplay.share(calibration.settings().draws(), passes, number));
    if (stored != null) {
      pass.restore(stored);
    }
    pass.advance(calibration, values, executor, afterStep);
    FilterPass.Draws draws = pass.finish(calibration.scenario(), values, executor);
    return new Done(pass.save(), draws);
  }
}
