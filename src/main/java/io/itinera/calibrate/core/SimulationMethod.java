package io.itinera.calibrate.core;

import java.util.List;

/**
 * A method that compares simulations with the data, and takes its uncertainty from their chance.
 */
public interface SimulationMethod extends Method {
  @Override
  default Result result() {
    return Result.SAMPLE;
  }

  @Override
  default List<String> cautions(Calibration calibration, Posterior posterior) {
    return calibration.engine().hasChance(calibration.scenario())
        ? List.of()
        : List.of(
            "The mean-field engine has no chance in it, so the width of this posterior is not a"
                + " measure of uncertainty. Use --engine fast, or method: mcmc.");
  }

  @Override
  default String convergenceNote() {
    return "Misfit is the median run's distance from the data, in units of counting noise: about 1"
        + " is as close as Poisson counts come.";
  }
}
