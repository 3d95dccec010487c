package io.itinera.command;

import io.itinera.config.experiment.OptimisationFile;
import io.itinera.experiment.MemoryEstimate;
import io.itinera.experiment.optimise.Optimisation;
import io.itinera.experiment.optimise.Optimum;
import io.itinera.report.optimise.OptimisationReport;
import io.itinera.report.optimise.OptimisationTables;
import io.itinera.store.SearchLog;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The command {@code optimise}. */
public final class Optimising {
  private static final List<String> OUTPUTS =
      List.of("policies.csv", "finalists.csv", "best.csv", "best.yaml", "report.html");

  private Optimising() {}

  /** With {@code posterior}, a calibration's results, every policy meets the same draws from it. */
  public static Completion run(Request request, @Nullable Path posterior, boolean resume) {
    OptimisationFile file =
        OptimisationFile.read(request.file(), posterior, request.overrides(), request.inputs());
    Optimisation problem = file.optimisation();
    MemoryEstimate.check(
        problem.baseline().model(), problem.engine(), request.threads(), request.threads());
    Path folder = request.folder("", resume);
    boolean replayed = file.fitted() && !request.overrides().has("seed");
    try (Invocation invocation =
            new Invocation(request, folder, OUTPUTS, request.force() || resume);
        SearchLog log =
            new SearchLog(
                folder, file, request.inputs().hashes(), replayed, resume, request.force())) {
      Optimum optimum =
          invocation.compute((executor, progress) -> problem.run(executor, progress, log));
      OptimisationTables tables = new OptimisationTables(file, optimum);
      tables.writePolicies(invocation.file("policies.csv"));
      tables.writeFinalists(invocation.file("finalists.csv"));
      tables.writeBest(invocation.file("best.csv"));
      if (optimum.isFeasible()) {
        tables.writeCounterfactuals(invocation.file("best.yaml"), folder);
      }
      OptimisationReport report = new OptimisationReport(file, optimum);
      report.write(invocation.file("report.html"), invocation.warnings());
      Map<String, Object> details = Invocation.details(file.scenario());
      details.put("optimisation", file.resolved());
      details.put("feasible", optimum.isFeasible());
      details.put("policies", optimum.tried().size());
      details.put("searchRuns", optimum.searchRuns());
      details.put("freshRuns", optimum.freshRuns());
      details.put("resumedRuns", log.resumed());
      details.put("cautions", report.cautions());
      return invocation.finish("optimise", details, report.summary(), List.of());
    }
  }
}
