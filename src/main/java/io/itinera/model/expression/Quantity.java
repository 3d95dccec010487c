package io.itinera.model.expression;

import io.itinera.execute.Broadcastable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * A number that may differ between regions and between slots of time. A slot is a day, or an eighth
 * of one where a covariate is interpolated. A dimension that does not vary is not stored.
 *
 * <p>Where there are age groups, a "region" here is one of the {@code Strata}, unless the source of
 * the quantity says otherwise.
 *
 * <p>What depends on the run itself, such as a drift, is known only for a window of days.
 */
public final class Quantity implements Broadcastable {
  private static final long serialVersionUID = 1;

  /** Slots in a day for anything that follows an interpolated covariate. */
  public static final int FINE_SLOTS_PER_DAY = 8;

  private static final int[] NO_RUNS = {};

  public static final Quantity ZERO = constant(0);

  /** Gives the value for the slot that begins at a time. */
  @FunctionalInterface
  public interface Source {
    double at(double time, int region);
  }

  private final double[] values;
  private final int slotsPerDay;
  private final int slots;
  private final int regionStride;

  /** The first stored slot, counted from the start of the run. */
  private final int firstSlot;

  /** The day on which its window begins, and the midnight that ends it; 0 and infinity if none. */
  private final int knownFrom;

  private final double knownUntil;

  /** Of the first value. A division would be the slowest part of planning an event. */
  private final double reciprocal;

  /** For each value, the last slot of its run of equal ones. */
  private final int[] runEnds;

  private Quantity(double[] values, int slotsPerDay, int slots, int knownFrom, double knownUntil) {
    this.knownFrom = knownFrom;
    this.knownUntil = knownUntil;
    firstSlot = knownFrom * slotsPerDay;
    this.values = values;
    this.slotsPerDay = slotsPerDay;
    this.slots = slots;
    regionStride = values.length == slots ? 0 : slots;
    reciprocal = 1 / values[0];
    runEnds = slotsPerDay == 0 ? NO_RUNS : new int[values.length];
    for (int i = runEnds.length - 1; i >= 0; i--) {
      runEnds[i] = (i + 1) % slots != 0 && values[i] == values[i + 1] ? runEnds[i + 1] : i % slots;
    }
  }

  @Override
  public boolean isLarge() {
    return values.length > 10_000;
  }

  public static Quantity constant(double value) {
    return new Quantity(new double[] {value}, 0, 1, 0, Double.POSITIVE_INFINITY);
  }

  public static Quantity byRegion(int regions, IntToDoubleFunction value) {
    return tabulate(0, 0, regions, (time, region) -> value.applyAsDouble(region));
  }

  public static Quantity byDay(int days, IntToDoubleFunction value) {
    return tabulate(days, 1, 1, (time, region) -> value.applyAsDouble((int) time));
  }

  /** With no slots per day the quantity is constant in time; with one region, in space. */
  public static Quantity tabulate(int days, int slotsPerDay, int regions, Source source) {
    return tabulate(0, days, Double.POSITIVE_INFINITY, slotsPerDay, regions, source);
  }

  private static Quantity tabulate(
      int from, int days, double until, int slotsPerDay, int regions, Source source) {
    int slots = Math.max(1, days * slotsPerDay);
    double[] values = new double[Math.multiplyExact(slots, regions)];
    for (int region = 0; region < regions; region++) {
      for (int slot = 0; slot < slots; slot++) {
        values[region * slots + slot] =
            source.at(slot == 0 ? from : from + (double) slot / slotsPerDay, region);
      }
    }
    return new Quantity(values, slotsPerDay, slots, from, until);
  }

  /** The same values, known only from the start of one day to the start of another. */
  public Quantity window(int from, int until) {
    return tabulate(from, until - from, until, slotsPerDay, values.length / slots, this::at);
  }

  /** The values of a run's first days. */
  public Quantity firstDays(int days) {
    return slots <= days * slotsPerDay || slotsPerDay == 0
        ? this
        : tabulate(days, slotsPerDay, values.length / slots, this::at);
  }

  /**
   * Tabulates a function of the day and the region, over the window of another quantity if that has
   * one.
   */
  public static Quantity daily(Quantity span, int days, int regions, Source source) {
    return tabulate(
        span.knownFrom,
        (int) Math.min(days, span.knownUntil) - span.knownFrom,
        span.knownUntil,
        1,
        regions,
        source);
  }

  /**
   * Tabulates a function of some quantities, as finely as the finest of them, and where all are
   * known.
   */
  public static Quantity over(List<Quantity> inputs, int leastRegions, Source source) {
    int from = 0;
    double until = Double.POSITIVE_INFINITY;
    int end = Integer.MAX_VALUE;
    int slotsPerDay = 0;
    int regions = leastRegions;
    for (Quantity input : inputs) {
      from = Math.max(from, input.knownFrom);
      until = Math.min(until, input.knownUntil);
      end =
          input.slotsPerDay == 0
              ? end
              : Math.min(end, input.knownFrom + input.slots / input.slotsPerDay);
      slotsPerDay = Math.max(slotsPerDay, input.slotsPerDay);
      regions = Math.max(regions, input.values.length / input.slots);
    }
    return tabulate(from, (int) Math.min(end, until) - from, until, slotsPerDay, regions, source);
  }

  public Quantity map(DoubleUnaryOperator function) {
    double[] mapped = new double[values.length];
    for (int i = 0; i < mapped.length; i++) {
      mapped[i] = function.applyAsDouble(values[i]);
    }
    return new Quantity(mapped, slotsPerDay, slots, knownFrom, knownUntil);
  }

  public Quantity combine(Quantity other, DoubleBinaryOperator function) {
    if (other.isConstant()) {
      return map(value -> function.applyAsDouble(value, other.values[0]));
    }
    return over(
        List.of(this, other),
        1,
        (time, region) -> function.applyAsDouble(at(time, region), other.at(time, region)));
  }

  public Quantity plus(Quantity other) {
    return combine(other, Double::sum);
  }

  public Quantity times(Quantity other) {
    return combine(other, (a, b) -> a * b);
  }

  /** The value at a time within the run. */
  public double at(double time, int region) {
    return values[region * regionStride + (int) (time * slotsPerDay) - firstSlot];
  }

  /**
   * Taking this as a rate: when its integral from a time reaches an amount. For a unit exponential
   * amount, that is the next event of a Poisson process. Infinite if not before {@code limit}.
   *
   * <p>If its window ends first, the answer is that end plus the amount that is still lacking, from
   * which the next window goes on.
   */
  public double timeToAccumulate(double amount, double from, double limit, int region) {
    if (slotsPerDay != 0) {
      return timeThroughSlots(amount, from, limit, region * regionStride);
    }
    double time = from + amount * (regionStride == 0 ? reciprocal : 1 / values[region]);
    return time < limit && time < knownUntil
        ? time
        : limit <= knownUntil
            ? Double.POSITIVE_INFINITY
            : knownUntil + Math.max(0, amount - at(from, region) * (knownUntil - from));
  }

  private double timeThroughSlots(double amount, double from, double limit, int base) {
    double width = slotsPerDay == 1 ? 1 : 1.0 / slotsPerDay;
    double left = amount;
    double time = from;
    for (int slot = (int) (from * slotsPerDay) - firstSlot; slot < slots && time < limit; slot++) {
      double rate = values[base + slot];
      // Equal slots are taken together, so a rate gives the same bits whether or not it changes
      // later.
      slot = runEnds[base + slot];
      double end = (firstSlot + slot + 1) * width;
      double inSlot = rate * (end - time);
      if (left < inSlot) {
        double event = time + left * (1 / rate);
        event = event < end ? event : Math.nextDown(end);
        return event < limit ? event : Double.POSITIVE_INFINITY;
      }
      left -= inSlot;
      time = end;
    }
    return limit <= knownUntil ? Double.POSITIVE_INFINITY : knownUntil + left;
  }

  /**
   * The first time from some time on at which two regions' values differ; infinite if not before a
   * limit.
   */
  public double firstDifference(int one, int other, double from, double limit) {
    for (double time = from;
        variesByRegion() && time < Math.min(limit, knownUntil);
        time = (Math.floor(time * slotsPerDay) + 1) / slotsPerDay) {
      if (at(time, one) != at(time, other)) {
        return time;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Constant at the values of the midnight that begins a day. */
  public Quantity frozenAt(int day) {
    // Fine slots hold the values at their middles, on a straight line.
    return byRegion(
        values.length / slots,
        region ->
            slotsPerDay > 1
                ? 1.5 * at(day, region) - 0.5 * at(day + 1.0 / slotsPerDay, region)
                : at(day, region));
  }

  public boolean variesInTime() {
    return slotsPerDay > 0 || hasWindow();
  }

  /** Whether it is known for only some days, after which it has to be evaluated again. */
  public boolean hasWindow() {
    return knownUntil < Double.POSITIVE_INFINITY;
  }

  /** The greatest value over the regions at a time. */
  public double greatest(double time) {
    double greatest = at(time, 0);
    for (int region = 1; region < values.length / slots; region++) {
      greatest = Math.max(greatest, at(time, region));
    }
    return greatest;
  }

  /** Whether two regions have the same values. */
  public boolean agree(int one, int other) {
    return Arrays.equals(
        values,
        one * regionStride,
        one * regionStride + slots,
        values,
        other * regionStride,
        other * regionStride + slots);
  }

  /** Whether it has one value throughout the run, however that is stored. */
  public boolean isUniform() {
    return !hasWindow() && firstOutside(values[0], values[0]).isEmpty();
  }

  public boolean variesByRegion() {
    return regionStride > 0;
  }

  public boolean isConstant() {
    return !variesInTime() && !variesByRegion();
  }

  public boolean isZero() {
    return firstOutside(0, 0).isEmpty();
  }

  /** 0 for a quantity that is constant in time. */
  public int slotsPerDay() {
    return slotsPerDay;
  }

  /** One of the values, with its day and region. */
  public record Cell(double value, int day, int region) {}

  /** The first value that is outside a closed range, or is not a number. */
  public Optional<Cell> firstOutside(double least, double most) {
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= least && values[i] <= most)) {
        return Optional.of(
            new Cell(values[i], knownFrom + i % slots / Math.max(1, slotsPerDay), i / slots));
      }
    }
    return Optional.empty();
  }
}
