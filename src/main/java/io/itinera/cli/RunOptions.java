package io.itinera.cli;

import io.itinera.command.Running;
import picocli.CommandLine.Option;

/** The options of the commands that write a run's folder. */
final class RunOptions {
  @Option(
      names = "--every-replicate",
      description = "Also write replicates.csv, with each replicate's days.")
  private boolean everyReplicate;

  @Option(
      names = "--line-list",
      description = "Also write line-list.csv: who infected whom, where and when.")
  private boolean lineList;

  @Option(
      names = "--final-sizes",
      description =
          "Also write final-sizes.csv: households and other groups by the members ever infected.")
  private boolean finalSizes;

  Running running() {
    return new Running(everyReplicate, lineList, finalSizes);
  }
}
