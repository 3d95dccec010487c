package io.itinera.cli;

import io.itinera.command.Demo;
import io.itinera.problem.Messages;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code itinera init}. */
@Command(
    name = "init",
    description = "Write an example project, with made-up data.",
    footer = "%nExample: itinera init demo")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InitCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "It is made if need be. No file is replaced.")
  private Path folder;

  @Override
  public void run() {
    Demo.write(folder);
    spec.commandLine()
        .getOut()
        .println(
            Messages.printable(
                folder
                    + " now has "
                    + String.join(", ", Demo.FILES)
                    + ". The data is made up.\nBegin with 'itinera run' on "
                    + folder.resolve("scenario.yaml")
                    + "."));
  }
}
