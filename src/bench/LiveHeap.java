package io.itinera.cli;

import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Runs a command, and prints the most megabytes that were left by a full collection during it. */
final class LiveHeap {
  private LiveHeap() {}

  public static void main(String[] arguments) {
    AtomicLong peak = new AtomicLong();
    ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    var unused =
        sampler.scheduleWithFixedDelay(
            () -> peak.accumulateAndGet(live(), Math::max), 0, 100, TimeUnit.MILLISECONDS);
    PrintWriter log = new PrintWriter(System.err, true);
    int code = Main.run(log, log, arguments);
    System.out.println(peak.get() >> 20);
    System.exit(code);
  }

  private static long live() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
