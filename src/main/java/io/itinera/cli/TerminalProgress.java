package io.itinera.cli;

import io.itinera.execute.Progress;
import java.io.Console;
import java.io.PrintWriter;
import java.util.concurrent.atomic.AtomicReference;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on standard error: redrawn in place on a terminal, and a line now and then in a log. */
final class TerminalProgress implements Progress, AutoCloseable {
  private static final int WIDTH = 79;
  private static final int TERMINAL_MILLIS = 200;
  private static final int LOG_MILLIS = 15_000;

  private final PrintWriter err;
  private final boolean terminal = isTerminal();
  private final AtomicReference<String> lastLine = new AtomicReference<>("");
  private @Nullable ProgressBar bar;

  TerminalProgress(PrintWriter err) {
    this.err = err;
  }

  // From Java 22 there may be a console without a terminal, and only a newer method tells.
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    Console console = System.console();
    try {
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  @Override
  public void begin(String task, long steps) {
    close();
    bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(steps)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? TERMINAL_MILLIS : LOG_MILLIS)
            .setConsumer(
                new DelegatingProgressBarConsumer(
                    line -> {
                      if (!line.equals(lastLine.getAndSet(line))) {
                        err.print(terminal ? "\r" + line : line.stripTrailing() + "\n");
                        err.flush();
                      }
                    },
                    WIDTH))
            .build();
  }

  @Override
  public void reach(long steps) {
    if (bar != null) {
      bar.stepTo(steps);
    }
  }

  @Override
  public void note(String text) {
    if (bar != null) {
      bar.setExtraMessage(text);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      err.print(terminal ? "\n" : "");
      err.flush();
    }
  }
}
