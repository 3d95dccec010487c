package io.itinera.cli;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Overrides;
import io.itinera.config.tidy.TidyTable;
import io.itinera.table.CsvOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code itinera table}. */
@Command(
    name = "table",
    description = "Print a table as it is understood, as tidy CSV.",
    footer =
        "%nExample: itinera table casos.csv --as observed --column date=fecha --column"
            + " cases=num_casos")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TableCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "CSV in any form, xlsx, Parquet, a zip of one, or a folder of dated files.")
  private Path path;

  @Option(
      names = "--as",
      required = true,
      paramLabel = "KIND",
      completionCandidates = Candidates.Tables.class,
      description = "regions, mobility, observed, covariates, ages or contacts.")
  private String kind;

  @Option(
      names = "--column",
      paramLabel = "OURS=THEIRS",
      description = "Name a column, or give its position. Repeat a name to sum or join columns.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Keep the rows with a value. Repeat a column for any of several.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = "--cumulative",
      description = "The counts are running totals; print their changes.")
  private boolean cumulative;

  @Option(
      names = "--set",
      paramLabel = "OPTION=VALUE",
      description = "Any other table option, such as dateFormat=dd/MM/yyyy or aggregate=week.")
  private List<String> assignments = new ArrayList<>();

  @Override
  public Integer call() {
    Inputs inputs = new Inputs(Inputs.usualDataFolder());
    Overrides overrides = Overrides.NONE.option("cumulative", cumulative ? "true" : null);
    for (String assignment : assignments) {
      overrides = overrides.set(assignment);
    }
    CsvOutput out = new CsvOutput(spec.commandLine().getOut());
    Optional<String> spans = TidyTable.write(path, kind, columns, where, overrides, inputs, out);
    out.flush();
    spans.ifPresent(spec.commandLine().getErr()::println);
    inputs.warnings().forEach(Main.warnings(spec));
    boolean cut = spec.commandLine().getOut().checkError();
    // A pipe that closes early, as into head, needs no message.
    if (cut && Files.isRegularFile(Path.of("/dev/stdout"))) {
      throw new UncheckedIOException(new IOException("the disk is full"));
    }
    return cut ? Main.FAILURE : 0;
  }
}
