package io.itinera.web;

import io.itinera.problem.Place;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The client of one request. It ends the work when the client leaves or the time limit passes. */
final class Connection {
  private final BlockingQueue<byte[]> lines = new LinkedBlockingQueue<>();
  private final long seconds;
  private volatile boolean left;
  private volatile long deadline = Long.MAX_VALUE;

  Connection(long seconds) {
    this.seconds = seconds;
  }

  /** Time in the queue does not count. */
  void begin() {
    deadline = System.currentTimeMillis() + 1000 * seconds;
    check();
  }

  void leave() {
    left = true;
  }

  /** Ends the work if nobody is waiting for it, or it has taken too long. */
  void check() {
    if (left) {
      throw new CancellationException("the viewer has left");
    }
    if (System.currentTimeMillis() > deadline) {
      throw Place.of("the page")
          .problem(
              "this takes more than " + seconds + " seconds",
              "Use fewer people or days, or run it with 'itinera run'.");
    }
  }

  /** Sends a part of the answer. */
  void send(byte[] part) {
    lines.add(part);
  }

  byte @Nullable [] next(long millis) throws InterruptedException {
    return lines.poll(millis, TimeUnit.MILLISECONDS);
  }
}
