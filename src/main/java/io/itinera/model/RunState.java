package io.itinera.model;

import io.itinera.model.intervention.Rule;
import java.util.BitSet;
import java.util.function.Supplier;

/** What a run knows on the morning when its rates are evaluated. */
public interface RunState {
  /** No day has passed, no trigger is on, and each drift is at its level. */
  RunState INITIAL =
      new RunState() {
        @Override
        public double recent(int measure, int days, int region) {
          return Double.NaN;
        }

        @Override
        public double[] drift(int index, Supplier<DriftStep> step) {
          return step.get().next(null, group -> 0);
        }

        @Override
        public BitSet triggered(int index, Rule rule) {
          return new BitSet();
        }
      };

  /** A measure's mean over up to so many days before this one; NaN if there has been none. */
  double recent(int measure, int days, int region);

  /** A drift's x by region. The step is asked for only if a period begins. */
  double[] drift(int index, Supplier<DriftStep> step);

  /** The regions in which the trigger of the scenario's intervention at an index is on. */
  BitSet triggered(int index, Rule rule);
}
