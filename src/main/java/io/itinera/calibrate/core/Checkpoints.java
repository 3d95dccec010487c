package io.itinera.calibrate.core;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** Keeps the state of each stage of a fit. States are records of numbers, arrays and lists. */
public interface Checkpoints {
  Checkpoints NONE =
      new Checkpoints() {
        @Override
        public <T> Optional<T> load(String stage, Class<T> type) {
          return Optional.empty();
        }

        @Override
        public void save(Map<String, Object> stages) {}
      };

  <T> Optional<T> load(String stage, Class<T> type);

  /** A state that is too large for the others' file. */
  default <T> Optional<T> loadLarge(String name, Class<T> type) {
    return Optional.empty();
  }

  default void saveLarge(String name, Object state) {}

  /** The budget that the fit began with, if it has been raised since. */
  default OptionalLong firstBudget() {
    return OptionalLong.empty();
  }

  /** Shown the sample after each generation of ABC-SMC. */
  default void see(Supplier<Posterior> sample) {}

  /** Replaces the states of some stages, all at once. */
  void save(Map<String, Object> stages);
}
