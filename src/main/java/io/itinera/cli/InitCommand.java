package io.itinera.cli;

import io.itinera.command.Initialising;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.starter.StarterTables;
import io.itinera.problem.Messages;
import io.itinera.problem.Place;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code itinera init}. */
@Command(
    name = "init",
    description = "Write a project for your own tables, or else an example with made-up data.",
    footer = "%nExample: itinera init flu --regions towns.csv --observed weeks.csv")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InitCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "It is made if need be. No file is replaced.")
  private Path folder;

  @Option(names = "--regions", paramLabel = "FILE", description = "A table of id and population.")
  private @Nullable Path regions;

  @Option(
      names = "--observed",
      paramLabel = "FILE",
      description = "A table of counts by date and region.")
  private @Nullable Path observed;

  @Option(
      names = "--mobility",
      paramLabel = "FILE",
      description = "A table of trips between the regions.")
  private @Nullable Path mobility;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first day (default: a little before the first count).")
  private @Nullable String from;

  @Option(
      names = "--column",
      paramLabel = "OURS=THEIRS",
      description = "Name a column of any of the tables, as for 'table'.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Keep the observed rows with a value.")
  private List<String> where = new ArrayList<>();

  @Option(names = "--cumulative", description = "The counts are running totals.")
  private boolean cumulative;

  @Option(
      names = "--set",
      paramLabel = "OPTION=VALUE",
      description =
          "Any other option of the observed table, or of another as in regions.lookup=FILE.")
  private List<String> assignments = new ArrayList<>();

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    if (spec.commandLine().getParseResult().matchedOptions().isEmpty()) {
      Initialising.example(folder);
      out.println(
          Messages.printable(
              folder
                  + " now has "
                  + String.join(", ", Initialising.EXAMPLE)
                  + ". The data is made up.\nBegin with 'itinera run' on "
                  + folder.resolve("scenario.yaml")
                  + "."));
      return;
    }
    if (regions == null || observed == null) {
      throw Place.of("init")
          .problem(
              "a project of your own needs both --regions and --observed",
              "Give both, or no option at all for the example.");
    }
    if (cumulative) {
      assignments.add("cumulative=true");
    }
    Inputs inputs = new Inputs(Inputs.usualDataFolder());
    Initialising.fromTables(
        folder,
        StarterTables.of(regions, observed, mobility, columns, where, assignments, inputs),
        from == null ? null : Node.scalar(Place.of("--from"), from).date(),
        inputs);
    inputs.warnings().forEach(Main.warnings(spec));
    out.println(
        Messages.printable(
            folder
                + " now has scenario.yaml and calibration.yaml. Read their assumptions.\n"
                + "Then try 'itinera backtest' or 'itinera calibrate' on "
                + folder.resolve("calibration.yaml")
                + "."));
  }
}
