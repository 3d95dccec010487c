package io.itinera.calibrate.filter;

import static java.util.Objects.requireNonNull;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FilterStep;
import io.itinera.calibrate.observation.Likelihood;
import io.itinera.calibrate.observation.Series;
import io.itinera.model.Scenario;
import io.itinera.problem.Spelling;
import io.itinera.table.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Where a filter lost the data, and what to change. */
final class FilterCautions {
  private static final int MOST_NAMED = 4;

  private FilterCautions() {}

  static List<String> about(Calibration calibration, List<FilterStep> steps) {
    Scenario scenario = calibration.scenario();
    List<String> skipped = new ArrayList<>();
    List<String> lost = new ArrayList<>();
    List<String> collapsed = new ArrayList<>();
    int[] blocks = calibration.settings().blocks();
    for (FilterStep step : steps) {
      for (FilterStep.Surprise surprise : step.surprises()) {
        Series series = calibration.observed().get(surprise.series());
        (surprise.used() ? lost : skipped)
            .add(
                Numbers.readable(requireNonNull(series.values().get(surprise.from())))
                    + " "
                    + series.name()
                    + " in '"
                    + scenario.regions().id(series.region())
                    + "' "
                    + (series.spans().days(surprise.from()) == 1 ? "on " : "from ")
                    + scenario.timeline().date(surprise.from()));
      }
      for (int block = 0; block < step.effectiveSizes().length; block++) {
        int own = block;
        if (step.effectiveSizes()[block]
            < FilterPass.leastSize(calibration.settings().particles())) {
          int[] regions =
              IntStream.range(0, blocks.length).filter(region -> blocks[region] == own).toArray();
          collapsed.add(
              (regions.length == 1
                      ? "'" + scenario.regions().id(regions[0]) + "'"
                      : regions.length == blocks.length
                          ? "all regions"
                          : "the block of '" + scenario.regions().id(regions[0]) + "'")
                  + " on "
                  + scenario.timeline().date(step.end() - 1));
        }
      }
    }
    String wider =
        (scenario.hasDrift()
                ? "Raise the drift's sd or give it tails"
                : "Give transmission a drift")
            + ", or give the reports "
            + (calibration.settings().likelihood() == Likelihood.POISSON ? "a" : "more")
            + " dispersion";
    List<String> cautions = new ArrayList<>();
    if (!skipped.isEmpty()) {
      cautions.add(
          Spelling.are(skipped.size(), "observation")
              + " far from every particle, and passed over as a backlog or a slip: "
              + some(skipped)
              + ". Check the table there.");
    }
    if (!lost.isEmpty()) {
      cautions.add(
          "The particles lost the data, which were far from them twice running: "
              + some(lost)
              + ". "
              + wider
              + ". If that is at the start, check 'initial'; if the epidemic had died out, add"
              + " 'imports'.");
    }
    if (!collapsed.isEmpty()) {
      cautions.add(
          "The particles collapsed in "
              + collapsed.size()
              + " of "
              + steps.size() * steps.get(0).effectiveSizes().length
              + " resamplings, so their weights were flattened: "
              + some(collapsed)
              + ". "
              + wider
              + ", or use more particles"
              + (steps.get(0).effectiveSizes().length < blocks.length
                  ? " or smaller blocks."
                  : "."));
    }
    steps.stream()
        .filter(step -> step.refused() > 0)
        .findFirst()
        .ifPresent(
            first ->
                cautions.add(
                    "The model refused "
                        + steps.stream().mapToInt(FilterStep::refused).sum()
                        + " particles' values, and they were dropped. The first: "
                        + first.refusal().replace("\n  ", " ")));
    return cautions;
  }

  private static String some(List<String> all) {
    return String.join("; ", all.subList(0, Math.min(all.size(), MOST_NAMED)))
        + (all.size() > MOST_NAMED ? "; and " + (all.size() - MOST_NAMED) + " more" : "");
  }
}
