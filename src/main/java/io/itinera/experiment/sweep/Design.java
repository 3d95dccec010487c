package io.itinera.experiment.sweep;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.stats.Sensitivity;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.rng.sampling.ArraySampler;

/** Numbered points in the unit cube. Any point can be had without those before it. */
public sealed interface Design {
  int size();

  double[] point(int index);

  /** How much of the variance of some results, one for each point, each input explains. */
  List<Sensitivity> sensitivity(double[] results);

  /** Every combination of levels; the last input changes fastest. */
  record Grid(int[] levels) implements Design {
    @Override
    public int size() {
      return Arrays.stream(levels).reduce(1, Math::multiplyExact);
    }

    private int stride(int axis) {
      return Arrays.stream(levels, axis + 1, levels.length).reduce(1, Math::multiplyExact);
    }

    @Override
    public double[] point(int index) {
      return IntStream.range(0, levels.length)
          .mapToDouble(
              axis ->
                  (Math.floorMod(Math.floorDiv(index, stride(axis)), levels[axis]) + 0.5)
                      / levels[axis])
          .toArray();
    }

    /** The grid is the whole population, so the shares are exact and have no interval. */
    @Override
    public List<Sensitivity> sensitivity(double[] results) {
      return IntStream.range(0, levels.length)
          .mapToObj(
              axis -> {
                int stride = stride(axis);
                IntUnaryOperator level = index -> index / stride % levels[axis];
                return Sensitivity.exact(
                    Sensitivity.explained(results, level),
                    1
                        - Sensitivity.explained(
                            results, index -> index - level.applyAsInt(index) * stride));
              })
          .toList();
    }
  }

  /** Each input takes the middle of each of as many slices as there are points, in random order. */
  final class LatinHypercube implements Design {
    private final int[][] slices;

    public LatinHypercube(int points, int inputs, long seed) {
      slices = new int[inputs][];
      Arrays.setAll(
          slices,
          axis ->
              ArraySampler.shuffle(
                  new KeyedRandom().seek(Keys.replicate(seed, 0), Purpose.PROPOSAL, axis),
                  IntStream.range(0, points).toArray()));
    }

    @Override
    public int size() {
      return slices[0].length;
    }

    @Override
    public double[] point(int index) {
      return Arrays.stream(slices)
          .mapToDouble(order -> (order[index] + 0.5) / order.length)
          .toArray();
    }

    /**
     * First-order shares from the means in bins, less what so many bins would explain by chance.
     */
    @Override
    public List<Sensitivity> sensitivity(double[] results) {
      int bins = (int) Math.sqrt(size());
      return Arrays.stream(slices)
          .map(
              order -> {
                double explained =
                    Sensitivity.explained(
                        results, index -> (int) ((long) order[index] * bins / size()));
                return Sensitivity.exact(
                    1 - (1 - explained) * (size() - 1) / (size() - bins), Double.NaN);
              })
          .toList();
    }
  }

  /**
   * Saltelli's scheme. Each base sample gives the points A, B, and A with each input in turn from
   * B.
   */
  final class Sobol implements Design {
    private final int samples;
    private final int inputs;
    private final SobolSequenceGenerator sequence;

    public Sobol(int samples, int inputs) {
      this.samples = samples;
      this.inputs = inputs;
      sequence = new SobolSequenceGenerator(2 * inputs);
    }

    @Override
    public int size() {
      return samples * (inputs + 2);
    }

    @Override
    public synchronized double[] point(int index) {
      // The sequence begins in a corner, which is left out.
      double[] both = sequence.skipTo(index / (inputs + 2) + 1);
      int role = index % (inputs + 2);
      return IntStream.range(0, inputs)
          .mapToDouble(axis -> both[role == 1 || role == axis + 2 ? inputs + axis : axis])
          .toArray();
    }

    @Override
    public List<Sensitivity> sensitivity(double[] results) {
      IntFunction<double[]> column =
          role ->
              IntStream.range(0, samples)
                  .mapToDouble(sample -> results[sample * (inputs + 2) + role])
                  .toArray();
      return IntStream.range(0, inputs)
          .mapToObj(
              axis -> Sensitivity.sobol(column.apply(0), column.apply(1), column.apply(axis + 2)))
          .toList();
    }
  }
}
