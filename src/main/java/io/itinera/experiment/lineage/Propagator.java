package io.itinera.experiment.lineage;

import io.itinera.engine.Engine;
import io.itinera.engine.Replicate;
import io.itinera.engine.RunSetup;
import io.itinera.engine.core.History;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.RegionState;
import io.itinera.engine.core.Snapshot;
import io.itinera.engine.day.Luck;
import io.itinera.engine.random.KeyedNoise;
import io.itinera.engine.random.Keys;
import io.itinera.execute.Executor;
import io.itinera.model.Model;
import io.itinera.model.expression.Noise;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Moves the particles of one pass of a filter. Reports are their expectations, which the likelihood
 * scatters.
 *
 * @param key that of the pass, from which each particle's luck in each step follows
 * @param blocks each region's block
 * @param memory the days that a snapshot keeps, so that it covers the longest observed period
 */
public record Propagator(Engine engine, long key, int[] blocks, int memory)
    implements Serializable {
  /**
   * Particles are handed to threads in about this many runs, since a small one takes microseconds.
   */
  private static final int BATCHES = 64;

  public int blockCount() {
    return Arrays.stream(blocks).max().orElseThrow() + 1;
  }

  /** Takes a particle, or a new run if it is null, up to the start of a day. */
  public Replicate step(
      Model model, @Nullable Snapshot particle, int index, int end, History held) {
    return run(model, particle, Keys.child(Keys.child(key, end), index), end, end, held);
  }

  /** One of a particle's futures, up to the start of a day. */
  public Replicate forecast(Model model, Snapshot particle, long draw, int end, History held) {
    return run(model, particle, forecastKey(particle.day(), draw), end, RunSetup.NEVER, held);
  }

  public long forecastKey(int day, long draw) {
    return Keys.child(Keys.child(key, -1L - day), draw);
  }

  private Replicate run(
      Model model, @Nullable Snapshot particle, long events, int end, int pause, History held) {
    Model drawn = model;
    if (model.awaitsNoise()) {
      Noise own = KeyedNoise.switching(KeyedNoise.of(events, end), end, Noise.NONE);
      drawn =
          model.with(KeyedNoise.switching(Noise.NONE, particle == null ? 0 : particle.day(), own));
    }
    return new RunSetup(
            engine, drawn, new Luck(key, events), InfectionListener.NONE, pause, true, held)
        .resume(particle)
        .runTo(end);
  }

  /** The particle whose every block is that of its ancestor among those just moved. */
  public Snapshot resampled(IntFunction<Snapshot> moved, int[][] ancestors, int index) {
    Snapshot first = moved.apply(ancestors[0][index]);
    if (ancestors.length == 1) {
      return first;
    }
    List<RegionState> regions = new ArrayList<>(blocks.length);
    for (int region = 0; region < blocks.length; region++) {
      regions.add(moved.apply(ancestors[blocks[region]][index]).regions().get(region));
    }
    return first.withRegions(regions);
  }

  /** Does some work for each particle, on all of an executor's threads. */
  public static void forEach(Executor executor, int particles, IntConsumer work) {
    int batches = Math.min(particles, executor.threads() == 1 ? 1 : BATCHES * executor.threads());
    executor.map(
        batches,
        batch -> {
          for (long index = (long) batch * particles / batches;
              index < (batch + 1L) * particles / batches;
              index++) {
            work.accept((int) index);
          }
          return batch;
        });
  }
}
