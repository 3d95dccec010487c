package io.itinera.cli;

import static java.util.Objects.requireNonNull;

import io.itinera.problem.Spelling;
import io.itinera.studies.Downloader;
import io.itinera.studies.Study;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code itinera data}. */
@Command(
    name = "data",
    description = "Download a published study's data, and prepare its tables.",
    footer = "%nExample: itinera data andorra")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DataCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "STUDY",
      completionCandidates = Candidates.Studies.class,
      description = "alpha, andalusia, andorra, belgium, castilla, colorado, europe or madrid.")
  private String name;

  @Option(
      names = "--from",
      paramLabel = "DIR-or-URL",
      description = "A folder that holds the files, or a server with REPOSITORY/COMMIT/PATH.")
  private String from = Downloader.PUBLIC;

  @Option(names = "--force", description = "Replace tables that are there and differ.")
  private boolean force;

  @Mixin private DataOption data;

  @Override
  public Integer call() {
    Study study = Study.named(name);
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Path folder = data.folder().resolve(study.folder());
    Study.Outcome outcome;
    try (TerminalProgress progress = new TerminalProgress(err)) {
      outcome = study.obtain(data.folder(), Downloader.of(from), force, progress);
    } catch (Downloader.Unreachable e) {
      err.println("error: " + e.getMessage());
      return Main.FAILURE;
    } catch (UncheckedIOException e) {
      err.println(
          "error: "
              + folder
              + " could not be written: "
              + requireNonNull(e.getCause()).getMessage()
              + ".\n  Free some space, or choose another folder with --data.");
      return Main.FAILURE;
    }
    out.println(
        outcome.ready().size() + " files are ready in " + folder + ".\n\n" + study.credit());
    if (!outcome.kept().isEmpty()) {
      err.println(
          "error: these files were there with other content, and are left as they were: "
              + Spelling.list(outcome.kept().stream().map(Path::toString).toList())
              + ".\n  Use --force to replace them.");
    }
    return outcome.kept().isEmpty() ? 0 : Main.BAD_INPUT;
  }
}
