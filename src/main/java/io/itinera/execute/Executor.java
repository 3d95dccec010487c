package io.itinera.execute;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Predicate;

/** Somewhere to run numbered jobs. */
public interface Executor extends AutoCloseable {
  /** The cluster, under spark-submit, and otherwise so many threads. */
  static Executor available(int threads) {
    Executor local = new ThreadExecutor(threads);
    return System.getProperty("spark.master") == null ? local : SparkExecutor.over(local);
  }

  /**
   * Runs jobs 0 to {@code count - 1}, and hands their results to {@code sink} in that order, one at
   * a time, until it returns false. Later jobs may have been run by then; their results and
   * failures are dropped. A job must depend on nothing but its number.
   */
  <R> void run(long count, LongFunction<R> job, Predicate<R> sink);

  /** As {@link #run}, on other machines if there are any. */
  default <R> void spread(long count, Job<R> job, Predicate<R> sink) {
    run(count, job, sink);
  }

  /** How many jobs it runs at once on this machine. */
  default int threads() {
    return 1;
  }

  /** Whether spread jobs run where the user's files are not. */
  default boolean isRemote() {
    return false;
  }

  @Override
  default void close() {}

  /** The results of all the jobs, in order. */
  default <R> List<R> map(int count, IntFunction<R> job) {
    List<R> results = new ArrayList<>(count);
    run(count, index -> job.apply((int) index), results::add);
    return results;
  }
}
