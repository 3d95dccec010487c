package io.itinera.report;

import io.itinera.config.FitFile;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.stats.endemic.EndemicEpidemic;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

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

  static FitReport of(FitFile file, Executor executor, Progress progress) {
    return file.specifications().values().iterator().next() instanceof EndemicEpidemic
        ? new EndemicReport(file, new EndemicResults(file, executor, progress))
        : new TravelRiskReport(file, new TravelRiskResults(file, executor, progress));
  }

  /** {@code files} gives the path for a file's name. */
  void write(Function<String, Path> files, List<String> warnings);

  String summary();

  /** Wall time of the fits themselves, without what is derived from them. */
  double fitSeconds();

  /** For each specification that did not converge, why not. */
  List<String> failures();
}
