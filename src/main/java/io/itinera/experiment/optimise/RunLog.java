package io.itinera.experiment.optimise;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The scores of a search's runs. The search follows from them, so they are all it needs to resume.
 */
public interface RunLog {
  RunLog NONE =
      new RunLog() {
        @Override
        public double @Nullable [] find(List<String> policy, int realisation) {
          return null;
        }

        @Override
        public void add(List<String> policy, int realisation, double[] score) {}
      };

  /** What an earlier command recorded, if anything. */
  double @Nullable [] find(List<String> policy, int realisation);

  void add(List<String> policy, int realisation, double[] score);
}
