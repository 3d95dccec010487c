package io.itinera.engine;

import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Snapshot;
import io.itinera.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Runs several models with one luck, and simulates the days on which they agree once. Each
 * trajectory is bit for bit what {@link Engine#run} gives.
 *
 * <p>The models must be of scenarios that differ only in their interventions and parameters.
 */
public final class SharedPast {
  /**
   * The runs, and what they cost.
   *
   * @param trajectories one for each model
   * @param simulatedDays over all the models, with a shared day counted once
   */
  public record Result(List<Trajectory> trajectories, long simulatedDays) {}

  private final Engine engine;
  private final long key;
  private final int freshDay;
  private final long freshKey;

  private long simulatedDays;

  private SharedPast(Engine engine, long key, int freshDay, long freshKey) {
    this.engine = engine;
    this.key = key;
    this.freshDay = freshDay;
    this.freshKey = freshKey;
  }

  /** From {@code freshDay}, which may be {@link RunSetup#NEVER}, the luck is {@code freshKey}'s. */
  public static Result run(
      Engine engine, List<Model> models, long key, int freshDay, long freshKey) {
    int days = models.get(0).days();
    // The plain engine cannot be copied.
    if (engine == Engine.PLAIN || models.size() == 1) {
      return new Result(
          models.stream()
              .map(model -> engine.run(model, key, freshDay, freshKey, InfectionListener.NONE))
              .toList(),
          (long) days * models.size());
    }
    SharedPast past =
        new SharedPast(
            engine,
            freshDay == 0 ? freshKey : key,
            freshDay == 0 || freshDay >= days ? RunSetup.NEVER : freshDay,
            freshKey);
    List<Arm> arms =
        models.stream()
            .map(model -> new Arm(Engine.withNoise(model, key, freshDay, freshKey), past.key))
            .toList();
    for (List<Arm> party : past.split(arms)) {
      Arm first = party.get(0);
      past.finish(
          new Replicate(
              new RunSetup(engine, first.model, past.key).pausingAt(past.freshDay),
              first,
              null,
              null),
          party);
    }
    return new Result(arms.stream().map(arm -> arm.trajectory).toList(), past.simulatedDays);
  }

  /** Takes some arms that agree on the next day to the end. The run is the first one's. */
  private void finish(Replicate first, List<Arm> arms) {
    Replicate run = first;
    List<Arm> party = arms;
    while (nextDay(run, party)) {
      boolean fresh = run.trajectory().days() == freshDay;
      if (fresh) {
        party.forEach(arm -> arm.policy.restart(freshKey));
      }
      List<List<Arm>> parts = split(party);
      if (fresh || parts.size() > 1) {
        party = Collections.max(parts, Comparator.comparingInt(List::size));
        run = part(run, parts, party, fresh);
      }
    }
  }

  /**
   * Finishes all the parts but the largest, and returns its run. With that one last, at most
   * log2(arms) populations wait in memory.
   */
  private Replicate part(Replicate run, List<List<Arm>> parts, List<Arm> largest, boolean fresh) {
    Snapshot now = run.snapshot(1);
    // All branch from the old run, since a branch has planned by its own new rates already.
    Function<List<Arm>, Replicate> runOf =
        part ->
            fresh
                ? run.branchWithFreshLuck(part.get(0), now, freshKey)
                : part.equals(parts.get(0)) ? run : run.branch(part.get(0), now);
    for (List<Arm> part : parts.subList(1, parts.size())) {
      if (!part.equals(largest)) {
        finish(runOf.apply(part), part);
      }
    }
    Replicate next = runOf.apply(largest);
    if (!largest.equals(parts.get(0))) {
      finish(runOf.apply(parts.get(0)), parts.get(0));
    }
    return next;
  }

  /** The parts of a party that agree on the next day. The first arm leads the first part. */
  private List<List<Arm>> split(List<Arm> party) {
    List<List<Arm>> parts = new ArrayList<>();
    for (Arm arm : party) {
      int part = 0;
      while (part < parts.size() && !agree(parts.get(part).get(0), arm)) {
        part++;
      }
      if (part == parts.size()) {
        parts.add(new ArrayList<>());
      }
      parts.get(part).add(arm);
    }
    return parts;
  }

  private boolean agree(Arm one, Arm other) {
    return new Agreement(engine, one.model, other.model)
        .holdsOn(one.policy.upcoming(), other.policy.upcoming(), one.policy.ratesAreNew());
  }

  /** Returns whether there is another day after this one. */
  private boolean nextDay(Replicate run, List<Arm> party) {
    run.nextDay();
    simulatedDays++;
    party.subList(1, party.size()).forEach(arm -> arm.follow(run));
    return run.trajectory().days() < run.model().days();
  }
}
