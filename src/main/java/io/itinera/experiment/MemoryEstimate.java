package io.itinera.experiment;

import io.itinera.engine.Engine;
import io.itinera.engine.Trajectories;
import io.itinera.model.Model;
import io.itinera.model.setting.Setting;
import io.itinera.table.Numbers;
import java.io.File;
import java.util.stream.IntStream;

/**
 * A rough estimate of the heap that some runs need, in bytes.
 *
 * @param results the counts that are kept until they are summarised, in the heap or else on disk
 * @param groups the households and other groups, which all runs share
 * @param simulations the people of the runs that are under way at once
 */
public record MemoryEstimate(double results, double trips, double groups, double simulations) {
  private static final double MOST_RESULTS = 64.0 * (1 << 30);
  private static final double BYTES_PER_AGENT = 80;
  private static final double BYTES_PER_PACKED_AGENT = 16;
  private static final double NUMBERS_PER_REGION = 60;
  private static final double BYTES_PER_PERSON = 110;
  private static final double BYTES_PER_PAIR = 16;

  /** {@code peakShare} is the most of the population that is infected at once. */
  public static MemoryEstimate of(
      Model model, Engine engine, long kept, int threads, double peakShare) {
    double people = model.regions().people();
    double pairs =
        IntStream.range(0, model.days())
            .mapToObj(model::travel)
            .distinct()
            .mapToDouble(
                day ->
                    day.trips().start(model.regions().size())
                        + day.visitors().start(model.regions().size()))
            .sum();
    return new MemoryEstimate(
        (double) kept
            * model.days()
            * model.strata().size()
            * model.measures().size()
            * Double.BYTES,
        pairs * BYTES_PER_PAIR,
        model.scenario().settings().stream()
            .skip(Setting.COMMUNITY + 1)
            .mapToDouble(setting -> setting.groups().bytes())
            .sum(),
        Math.min(threads, kept)
            * switch (engine) {
              case FAST -> people / Byte.SIZE + peakShare * people * BYTES_PER_AGENT;
              case PLAIN -> people * BYTES_PER_PERSON;
              case MEAN_FIELD -> 0;
            });
  }

  /**
   * A filter's particles, each before and after a step: a bit a person, the pending agents, the
   * reports on their way and the latest days' counts.
   */
  public static double ofParticles(
      Model model, Engine engine, int particles, int days, double peakShare) {
    double people = engine.hasAgents() ? model.regions().people() : 0;
    double numbers =
        (double) days * model.strata().size() * model.measures().size()
            + model.regions().size()
                * (NUMBERS_PER_REGION
                    + model.reporting().stream()
                        .mapToDouble(
                            layer ->
                                layer.delays()
                                    * (layer.isByAge()
                                        ? model.strata().size() / model.regions().size()
                                        : 1))
                        .sum());
    return 2.0
        * particles
        * (people / Byte.SIZE
            + peakShare * people * BYTES_PER_PACKED_AGENT
            + numbers * Double.BYTES);
  }

  /** The peak of a simple epidemic without interventions, which is 1 - (1 + ln R0) / R0. */
  public static double peakShare(double r0) {
    return r0 <= 1 ? 0 : Double.isFinite(r0) ? 1 - (1 + Math.log(r0)) / r0 : 1;
  }

  public double total() {
    return Math.min(results, 2.0 * (double) Trajectories.heapShare())
        + trips
        + groups
        + simulations;
  }

  public static String inWords(double bytes) {
    return bytes < 1 << 20
        ? "under 1 MB"
        : bytes < 1 << 30
            ? Math.round(bytes / (1 << 20)) + " MB"
            : Numbers.readable(bytes / (1 << 30)) + " GB";
  }

  /** Refuses, before any time is spent, runs that cannot fit even if nobody is infected. */
  public static void check(Model model, Engine engine, long kept, int threads) {
    MemoryEstimate least = of(model, engine, kept, threads, 0);
    double heap = (double) Runtime.getRuntime().maxMemory();
    File folder = new File(System.getProperty("java.io.tmpdir"));
    if (least.results
        > Math.max(
            (double) Trajectories.heapShare(),
            Math.min(MOST_RESULTS, (double) folder.getUsableSpace()))) {
      throw model
          .scenario()
          .place()
          .problem(
              "the replicates' counts would take "
                  + inWords(least.results)
                  + ", which is more than "
                  + inWords(MOST_RESULTS)
                  + " or than is free in "
                  + folder,
              "Use fewer replicates, days or regions. A sweep keeps only each run's totals.");
    }
    if (least.total() > heap) {
      throw model
          .scenario()
          .place()
          .problem(
              "this needs at least "
                  + inWords(least.total())
                  + " of memory, and Java's heap is "
                  + inWords(heap),
              "Use fewer threads or days, or the fast engine"
                  + ", or raise the heap, as in JAVA_OPTS=-Xmx16g.");
    }
  }
}
