package io.itinera.execute;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs on a Spark cluster, in waves. A job depends on its number alone, so one that Spark runs
 * again after losing a worker gives the same result, and each result is taken once.
 */
final class SparkExecutor implements Executor {
  /** A wave aims at this long: Spark's overhead is then small, and so is the waste after a stop. */
  private static final double WAVE_SECONDS = 4;

  private static final double MOST_WAVE_BYTES = 128 << 20;
  private static final int MOST_GROWTH = 8;
  private static final int TASKS_PER_CORE = 3;

  /** A job's result, or the failure that waits for its turn. */
  private record Attempt<R>(@Nullable R result, @Nullable RuntimeException failure)
      implements Serializable {}

  private final Executor driver;
  private final JavaSparkContext spark =
      new JavaSparkContext(
          new SparkConf()
              .setIfMissing("spark.app.name", "Itinera")
              // The first wave's size is not known, and Spark would abort one above 1 GB.
              .setIfMissing("spark.driver.maxResultSize", "0"));
  private final Map<Object, Broadcast<SerializedValue>> sent = new WeakHashMap<>();

  /** How many jobs the latest batch had done before it ended. The next is usually no shorter. */
  private long lastBatch;

  private SparkExecutor(Executor driver) {
    this.driver = driver;
  }

  /**
   * What cannot be sent runs on {@code driver}. The return type keeps Spark's classes from being
   * loaded without it.
   */
  static Executor over(Executor driver) {
    return new SparkExecutor(driver);
  }

  @Override
  public <R> void run(long count, LongFunction<R> job, Predicate<R> sink) {
    driver.run(count, job, sink);
  }

  @Override
  public boolean isRemote() {
    return true;
  }

  @Override
  public <R> void spread(long count, Job<R> job, Predicate<R> sink) {
    Broadcast<SerializedValue> shared = spark.broadcast(new SerializedValue(job, this::handle));
    long done = 0;
    try {
      long size = Math.max((long) TASKS_PER_CORE * spark.defaultParallelism(), lastBatch / 2);
      while (done < count) {
        size = Math.min(size, count - done);
        long start = System.nanoTime();
        List<SerializedValue> values = wave(shared, done, size);
        double seconds = (System.nanoTime() - start) / 1e9;
        for (SerializedValue value : values) {
          for (Attempt<R> attempt : SparkExecutor.<List<Attempt<R>>>contentOf(value)) {
            done++;
            if (attempt.failure() != null) {
              throw attempt.failure();
            }
            if (!sink.test(requireNonNull(attempt.result()))) {
              return;
            }
          }
        }
        double growth =
            Math.min(
                MOST_GROWTH,
                Math.min(
                    Math.max(1, WAVE_SECONDS / seconds),
                    MOST_WAVE_BYTES / values.stream().mapToDouble(SerializedValue::size).sum()));
        size = Math.max(spark.defaultParallelism(), (long) ((double) size * growth));
      }
    } finally {
      lastBatch = done < count ? done : 0;
      shared.unpersist(false);
    }
  }

  /** Each task has a run of numbers, and Spark collects the tasks in order. */
  private List<SerializedValue> wave(Broadcast<SerializedValue> job, long first, long size) {
    int tasks = (int) Math.min(size, (long) TASKS_PER_CORE * spark.defaultParallelism());
    return spark
        .parallelize(IntStream.range(0, tasks).boxed().toList(), tasks)
        .map(
            task ->
                attempts(
                    contentOf(job.value()),
                    first + size * task / tasks,
                    first + size * (task + 1) / tasks))
        .collect();
  }

  private static SerializedValue attempts(Job<Object> job, long from, long to) {
    return new SerializedValue(
        LongStream.range(from, to)
            .mapToObj(
                index -> {
                  try {
                    return new Attempt<>(job.apply(index), null);
                  } catch (RuntimeException e) {
                    return new Attempt<>(null, e);
                  }
                })
            .toList(),
        part -> part);
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // This class made the value.
  private static <T> T contentOf(SerializedValue value) {
    return (T) value.open();
  }

  private Object handle(Object part) {
    return part instanceof Broadcastable bulky && bulky.isLarge()
        ? sent.computeIfAbsent(
            part, key -> spark.broadcast(new SerializedValue(key, inner -> inner)))
        : part;
  }

  @Override
  public void close() {
    spark.close();
  }
}
