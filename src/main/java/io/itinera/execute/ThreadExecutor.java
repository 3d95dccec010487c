package io.itinera.execute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs jobs on the cores of this machine. */
public final class ThreadExecutor implements Executor {
  /** Results that may wait for an earlier job, per thread. It bounds memory behind a slow job. */
  private static final int LOOKAHEAD = 64;

  private final int threads;

  public ThreadExecutor(int threads) {
    this.threads = threads;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public <R> void run(long count, LongFunction<R> job, Predicate<R> sink) {
    Batch<R> batch = new Batch<>(count, job, sink, (long) LOOKAHEAD * threads);
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      Thread thread = new Thread(batch::work, "itinera-" + i);
      thread.setDaemon(true);
      thread.start();
      helpers.add(thread);
    }
    batch.work();
    try {
      for (Thread thread : helpers) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
    batch.rethrow();
  }

  /**
   * Whichever thread finishes the job that is next in order delivers the results that are ready.
   */
  private static final class Batch<R> {
    private final long count;
    private final LongFunction<R> job;
    private final Predicate<R> sink;
    private final long lookahead;
    private final Map<Long, Supplier<R>> finished = new HashMap<>();
    private long claimed;
    private long delivered;
    private boolean stopped;
    private @Nullable Throwable failure;

    Batch(long count, LongFunction<R> job, Predicate<R> sink, long lookahead) {
      this.count = count;
      this.job = job;
      this.sink = sink;
      this.lookahead = lookahead;
    }

    void work() {
      try {
        for (long index = claim(); index >= 0; index = claim()) {
          deliver(index, attempt(index));
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        fail(new CancellationException("interrupted"));
      } catch (RuntimeException | Error e) {
        fail(e);
      }
    }

    /** A failure waits for its turn, so the one reported is the same on any number of threads. */
    private Supplier<R> attempt(long index) {
      try {
        R result = job.apply(index);
        return () -> result;
      } catch (RuntimeException e) {
        return () -> {
          throw e;
        };
      }
    }

    private synchronized long claim() throws InterruptedException {
      while (!stopped && claimed < count && claimed >= delivered + lookahead) {
        wait();
      }
      return stopped || claimed == count ? -1 : claimed++;
    }

    private synchronized void deliver(long index, Supplier<R> result) {
      finished.put(index, result);
      while (!stopped && finished.containsKey(delivered)) {
        stopped = !sink.test(finished.remove(delivered).get());
        delivered++;
      }
      notifyAll();
    }

    private synchronized void fail(Throwable cause) {
      if (!stopped) {
        failure = cause;
      }
      stopped = true;
      notifyAll();
    }

    synchronized void rethrow() {
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
    }
  }
}
