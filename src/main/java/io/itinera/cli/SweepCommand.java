package io.itinera.cli;

import io.itinera.command.Completion;
import io.itinera.command.Request;
import io.itinera.command.Sweeping;
import io.itinera.experiment.sweep.Sweep;
import io.itinera.problem.Place;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code itinera sweep}. */
@Command(
    name = "sweep",
    description = "Run a scenario over a grid, Latin hypercube or Sobol design.",
    footer = "%nExample: itinera sweep scenarios/lockdown-sweep.yaml")
final class SweepCommand extends ComputingCommand {

  @Option(
      names = "--resume",
      description = "Go on from the rows in the results folder (default: the latest of this name).")
  private boolean resume;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only the I-th of N parts, counted from 1. Give all the parts one --out.")
  private @Nullable String shard;

  @Option(
      names = "--merge",
      description = "Run nothing, and join the finished parts in the results folder.")
  private boolean merge;

  @Override
  Completion compute(Request request) {
    return shard != null
        ? Sweeping.shard(request, resume, part(shard))
        : merge ? Sweeping.merge(request, resume) : Sweeping.run(request, resume);
  }

  private Sweep.Shard part(String text) {
    Matcher numbers = Pattern.compile("([1-9]\\d{0,3})/([1-9]\\d{0,3})").matcher(text);
    if (merge
        || !numbers.matches()
        || Integer.parseInt(numbers.group(1)) > Integer.parseInt(numbers.group(2))) {
      throw Place.of("--shard")
          .problem(
              merge ? "a merge is of all the shards" : "'" + text + "' is not a shard",
              "Write I/N, with I from 1 to N and N below 10,000, and merge in a command of its"
                  + " own.");
    }
    return new Sweep.Shard(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
  }
}
