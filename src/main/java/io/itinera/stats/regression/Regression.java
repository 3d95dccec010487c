package io.itinera.stats.regression;

import java.io.Serializable;
import java.util.List;

/** A model of counts that can be fitted to any panel with its regions and periods. */
public interface Regression extends Serializable {

  /** The names of the numbers that sum up a fit. */
  List<String> outputs();

  /** The outputs at the best point, quickly and without chance. One that is undefined is NaN. */
  double[] pointEstimates(Panel panel);

  /** A whole fit, on one thread. The key fixes its luck. */
  Findings findings(Panel panel, long key);
}
