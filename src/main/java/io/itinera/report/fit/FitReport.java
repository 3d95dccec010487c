package io.itinera.report.fit;

import io.itinera.config.document.Format;
import io.itinera.config.regression.FitFile;
import io.itinera.stats.endemic.EndemicSelection;
import io.itinera.stats.regression.Estimate;
import io.itinera.stats.travelrisk.TravelRiskSelection;
import io.itinera.store.Json;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The results of fitting a file's specifications, of which one is chosen and shown in full. */
public interface FitReport {
  String CAVEAT =
      "A regression shows what goes together, and not what causes what. 'itinera audit' tests this"
          + " one on epidemics whose truth is known.";

  /** The sentence for a specification that did not converge. */
  static String failure(String specification, String cause) {
    return (specification.isEmpty() ? "The fit" : "The fit of '" + specification + "'")
        + " did not converge: "
        + cause
        + ".";
  }

  /** {@code simulated} has the forecast's runs by arm, if there is one. */
  static FitReport of(
      FitFile file, EndemicSelection selection, Map<String, List<double[][]>> simulated) {
    return new EndemicReport(file, new EndemicTables(file, selection, simulated));
  }

  static FitReport of(FitFile file, TravelRiskSelection selection) {
    return new TravelRiskReport(file, new TravelRiskTables(file, selection));
  }

  /** The first keys of fit.json. */
  static Map<String, @Nullable Object> record(String model, String specification, String failure) {
    Map<String, @Nullable Object> record = new LinkedHashMap<>();
    record.put("format", Format.LATEST);
    record.put("model", model);
    record.put("specification", specification);
    record.put("converged", failure.isEmpty());
    record.put("failure", failure.isEmpty() ? null : failure);
    return record;
  }

  /** {@code centre} is the key of the estimate's value. */
  static Map<String, @Nullable BigDecimal> interval(String centre, Estimate estimate) {
    Map<String, @Nullable BigDecimal> interval = new LinkedHashMap<>();
    interval.put(centre, Json.number(estimate.value(), 6));
    interval.put("q025", Json.number(estimate.low(), 6));
    interval.put("q975", Json.number(estimate.high(), 6));
    return interval;
  }

  /** {@code files} gives the path for a file's name. */
  void write(Function<String, Path> files, List<String> warnings);

  String summary();

  /** For each specification that did not converge, why not. */
  List<String> failures();
}
