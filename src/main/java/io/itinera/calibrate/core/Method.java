package io.itinera.calibrate.core;

import io.itinera.problem.Place;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A way of fitting. Readers and reports ask it what it needs and gives, and never which it is. */
public interface Method extends Serializable {
  /** The form of a method's result. */
  enum Result {
    /** The best fit alone. */
    POINT,
    /** Weighted draws. */
    SAMPLE,
    /** Draws of Markov chains, one chain after another. */
    CHAINS
  }

  /** Its name in a calibration file. */
  String label();

  /** The optional keys of a calibration file that it uses, such as {@code stop.tolerance}. */
  Set<String> keys();

  Result result();

  /** Whether it evaluates the likelihood of one deterministic run, on the mean-field engine. */
  default boolean needsMeanField() {
    return false;
  }

  /** Whether it weights a population of runs observation by observation. */
  default boolean isFilter() {
    return false;
  }

  /**
   * Whether it scores expected reports by a likelihood, whose noise a prediction then has to add.
   */
  default boolean hasLikelihood() {
    return needsMeanField() || isFilter();
  }

  /**
   * Whether it goes through the observations once, so that later ones extend a finished fit. It
   * needs no priors.
   */
  default boolean isSequential() {
    return false;
  }

  /** The default for {@link Settings#budget}, given the stated particles or their default. */
  default long defaultBudget(int particles, boolean priors) {
    return Settings.DEFAULT_BUDGET;
  }

  /** The default for {@link Settings#particles}. */
  int defaultParticles(long budget);

  /** The fewest simulations with which it can give a result. */
  long leastBudget(Calibration calibration);

  /** Refuses what it cannot fit. {@code key} gives the place of a key of the calibration file. */
  default void check(Calibration calibration, Function<String, Place> key) {}

  /** Fits, going on from any checkpoint that there is. */
  Posterior fit(FitContext context);

  /**
   * Which of {@code budget} and {@code particles} may be larger than in the checkpoint that it goes
   * on from. A change of any other is refused.
   */
  default Set<String> mayGrow() {
    return Set.of();
  }

  /** Its name in a forecast hub, which allows 16 letters, digits and underscores. */
  default String hubName() {
    return label().replace('-', '_');
  }

  /** What a reader should be told about this method's result. */
  default List<String> cautions(Calibration calibration, Posterior posterior) {
    return List.of();
  }

  /** How to read the figures of its {@link FitHistory}; empty if they need no note. */
  default String convergenceNote() {
    return "";
  }
}
