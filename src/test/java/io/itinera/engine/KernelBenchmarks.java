package io.itinera.engine;

import io.itinera.Fixtures;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.expression.Quantity;
import io.itinera.model.travel.TripMatrix;
import io.itinera.model.travel.TripMatrixBuilder;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Warmup;

/** The inner loops, for JMH. Run by src/bench/kernels.sh. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(org.openjdk.jmh.annotations.Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class KernelBenchmarks {
  private final KeyedRandom draws = new KeyedRandom();
  private final Quantity daily = Quantity.byDay(365, day -> 0.3 + day % 7 * 0.05);
  private final TripMatrix trips = dense(245);
  private final Model town =
      Fixtures.scenario(
              "days: 150\n"
                  + "regions: [{id: a, population: 10000}]\n"
                  + "disease: seir\n"
                  + "parameters: {beta: 0.5, sigma: 1/3, gamma: 1/4}\n"
                  + "initial: [{state: I, count: 100}]")
          .model();
  private long event;

  private static TripMatrix dense(int regions) {
    TripMatrixBuilder builder = new TripMatrixBuilder(regions);
    for (int pair = 0; pair < regions * regions; pair++) {
      builder.add(
          pair / regions,
          pair % regions,
          1000 / (1 + Math.pow(Math.floorDiv(pair, regions) - pair % regions, 2)));
    }
    return builder.build();
  }

  @Benchmark
  public double keyedExponential() {
    return draws.seek(1, Purpose.CONTACT, event++).exponential();
  }

  @Benchmark
  public double nextEventAtADailyRate() {
    return daily.timeToAccumulate(draws.exponential(), draws.nextDouble() * 300, 365, 0);
  }

  @Benchmark
  public int destinationAmong245() {
    return trips.pick(draws.below(245), draws.nextDouble());
  }

  @Benchmark
  public int binomialOfAThousand() {
    return draws.binomial(1000, 0.3);
  }

  @Benchmark
  public Trajectory epidemicAmongTenThousand() {
    return Engine.FAST.run(town, event++);
  }
}
