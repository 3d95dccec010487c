package io.itinera.command;

import io.itinera.config.experiment.AuditFile;
import io.itinera.report.audit.AuditReport;
import java.util.List;
import java.util.Map;

/** The command {@code audit}. */
public final class Auditing {
  private Auditing() {}

  public static Completion run(Request request) {
    AuditFile file = AuditFile.read(request.file(), request.overrides(), request.inputs());
    try (Invocation invocation =
        new Invocation(request, "", List.of("audit.csv", "estimates.csv", "report.html"))) {
      AuditReport report = new AuditReport(file, invocation.compute(file.audit()::run));
      report.writeTables(invocation.file("audit.csv"), invocation.file("estimates.csv"));
      report.write(invocation.file("report.html"), invocation.warnings());
      Map<String, Object> details = Invocation.details(file.scenario());
      details.put("audit", file.resolved());
      return invocation.finish(
          "audit",
          details,
          report.summary(),
          report.hasEstimates() ? List.of() : List.of("No fit converged."));
    }
  }
}
