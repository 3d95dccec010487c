package io.itinera.command;

import io.itinera.config.experiment.SweepFile;
import io.itinera.experiment.sweep.Sweep;
import io.itinera.report.sweep.SweepReport;
import io.itinera.store.SweepShards;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The command {@code sweep}. */
public final class Sweeping {
  private static final List<String> OUTPUTS =
      List.of("sweep.csv", "sensitivity.csv", "report.html");

  private final Request request;
  private final boolean resume;
  private final SweepFile file;
  private final Path folder;
  private final SweepShards shards;

  /** {@code inParts} says that the folder is one that several commands share. */
  private Sweeping(Request request, boolean resume, boolean inParts) {
    this.request = request;
    this.resume = resume;
    file = SweepFile.read(request.file(), request.overrides(), request.inputs());
    folder = request.folder("", resume || inParts);
    shards = new SweepShards(folder, file, request.inputs().hashes());
  }

  public static Completion run(Request request, boolean resume) {
    Sweeping sweeping = new Sweeping(request, resume, false);
    try (Invocation invocation = sweeping.invocation()) {
      return sweeping.report(invocation, 1, sweeping.complete(invocation, Sweep.Shard.WHOLE));
    }
  }

  public static Completion shard(Request request, boolean resume, Sweep.Shard shard) {
    Sweeping sweeping = new Sweeping(request, resume, true);
    try (Invocation invocation = sweeping.invocation()) {
      sweeping.complete(invocation, shard);
      return new Completion(
          sweeping.folder,
          "Shard "
              + shard.index()
              + "/"
              + shard.count()
              + " is done. When all are, join them with --merge --out "
              + sweeping.folder,
          List.of());
    }
  }

  public static Completion merge(Request request, boolean resume) {
    Sweeping sweeping = new Sweeping(request, resume, true);
    try (Invocation invocation = sweeping.invocation()) {
      return sweeping.report(invocation, sweeping.shards.count(), 0);
    }
  }

  private Invocation invocation() {
    return new Invocation(request, folder, OUTPUTS, request.force() || resume);
  }

  /** Returns how many rows were there already. */
  private long complete(Invocation invocation, Sweep.Shard shard) {
    return invocation.compute(
        (executor, progress) ->
            shards.complete(shard, resume, request.force(), executor, progress));
  }

  private Completion report(Invocation invocation, int parts, long resumedRows) {
    SweepReport report = new SweepReport(file, shards.merge(parts, invocation.file("sweep.csv")));
    report.writeSensitivity(invocation.file("sensitivity.csv"));
    report.write(invocation.file("report.html"), invocation.warnings());
    Map<String, Object> details = Invocation.details(file.scenario());
    details.put("sweep", file.resolved());
    details.put("rows", Sweep.Shard.WHOLE.rows(file.sweep()));
    details.put("resumedRows", resumedRows);
    return invocation.finish("sweep", details, report.summary(), List.of());
  }
}
