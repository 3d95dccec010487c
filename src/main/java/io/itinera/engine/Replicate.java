package io.itinera.engine;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.core.AgentSimulation;
import io.itinera.engine.core.Policy;
import io.itinera.engine.core.RegionState;
import io.itinera.engine.core.ResidentsState;
import io.itinera.engine.core.Snapshot;
import io.itinera.engine.day.Conditions;
import io.itinera.engine.day.Luck;
import io.itinera.engine.fast.FastSimulation;
import io.itinera.engine.meanfield.MeanFieldSimulation;
import io.itinera.engine.plain.PlainSimulation;
import io.itinera.engine.random.KeyedNoise;
import io.itinera.engine.vaccination.Campaigns;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Trigger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * One replicate under way. With agents, its midnights are on MASON's schedule too, so stepping that
 * is all it takes. A day closes first among what is due at midnight, and the next opens just after.
 */
public final class Replicate {
  private final RunSetup setup;
  private final Model model;
  private final Surveillance surveillance;
  private final Trajectory trajectory;
  private final Policy policy;
  private final @Nullable AgentSimulation agents;
  private final @Nullable MeanFieldSimulation meanField;
  private @Nullable Snapshot mixed;

  /**
   * With a {@code parent}, this has all its days so far, and with {@code samePlans} its agents'
   * plans.
   */
  Replicate(
      RunSetup setup, @Nullable Snapshot from, @Nullable Replicate parent, boolean samePlans) {
    this(setup, null, from, parent, samePlans);
  }

  /**
   * The run of an arm: from its first day or a snapshot, and with the plans of any run it followed.
   */
  Replicate(RunSetup setup, Arm arm, @Nullable Snapshot from, @Nullable Replicate followed) {
    this(setup, arm, from, followed, followed != null);
  }

  private Replicate(
      RunSetup setup,
      @Nullable Arm arm,
      @Nullable Snapshot from,
      @Nullable Replicate parent,
      boolean samePlans) {
    this.setup = setup;
    Luck luck = setup.luck();
    model =
        setup.model().awaitsNoise()
            ? setup.model().with(KeyedNoise.of(luck.events(), setup.model().days()))
            : setup.model();
    setup.engine().check(model);
    surveillance = new Surveillance(model, luck.events(), !setup.expectedReports());
    trajectory = arm == null ? new Trajectory(model) : arm.trajectory;
    policy = arm == null ? new Policy(model, trajectory, setup.held(), luck.events()) : arm.policy;
    if (from != null) {
      surveillance.restore(from);
    }
    if (from != null && arm == null) {
      if (parent == null) {
        trajectory.restore(from);
      } else {
        trajectory.restore(parent.trajectory);
      }
      policy.restore(from);
    }
    Rates first = policy.rates();
    meanField = setup.engine().hasAgents() ? null : new MeanFieldSimulation(model, first, from);
    agents =
        switch (setup.engine()) {
          case FAST ->
              new FastSimulation(model, first, luck, setup.listener(), from, setup.pause());
          case PLAIN -> new PlainSimulation(model, first, luck, setup.listener());
          case MEAN_FIELD -> null;
        };
    if (samePlans && agents instanceof FastSimulation copy) {
      copy.keepPlansOf((FastSimulation) requireNonNull(requireNonNull(parent).agents));
    }
    if (agents != null) {
      agents.start();
      agents.schedule.scheduleOnce(
          Math.nextUp((double) trajectory.days()), Integer.MIN_VALUE, this::open);
    }
  }

  private void open(SimState state) {
    if (isOver()) {
      state.kill();
      return;
    }
    ((AgentSimulation) state).openDay(policy.nextDay());
    state.schedule.scheduleOnce(trajectory.days() + 1.0, Integer.MIN_VALUE, this::close);
  }

  private void close(SimState state) {
    AgentSimulation simulation = (AgentSimulation) state;
    record(simulation.today(), simulation.closeDay());
    state.schedule.scheduleOnce(
        Math.nextUp((double) trajectory.days()), Integer.MIN_VALUE, this::open);
  }

  private void record(Conditions day, double[] counts) {
    model.measures().addUp(counts);
    surveillance.report(day.day(), day.rates(), counts);
    trajectory.add(counts, day.drift());
  }

  /** Simulates up to the next midnight. Returns false if the run had ended. */
  public boolean nextDay() {
    if (isOver()) {
      return false;
    }
    if (agents == null) {
      Conditions today = policy.nextDay();
      record(today, requireNonNull(meanField).nextDay(today));
      return true;
    }
    int done = trajectory.days();
    while (trajectory.days() == done) {
      if (!agents.schedule.step(agents)) {
        return false;
      }
    }
    return true;
  }

  /** Simulates up to the start of a day, or to the end. */
  public Replicate runTo(int day) {
    boolean going = true;
    while (going && trajectory.days() < day) {
      going = nextDay();
    }
    return this;
  }

  private boolean isOver() {
    return trajectory.days() == model.days();
  }

  /**
   * Whether {@link #copy} is possible: at a midnight within the run, and not on the plain engine.
   */
  public boolean canBeCopied() {
    return setup.engine() != Engine.PLAIN
        && trajectory.days() > 0
        && policy.day() == trajectory.days()
        && !isOver();
  }

  /**
   * Its state at this midnight, with at least so many days' counts. For fresh luck, the setup must
   * have paused it here, or agents may have lived through later days.
   */
  public Snapshot snapshot(int leastDays) {
    int day = trajectory.days();
    int kept =
        Math.max(
            Math.max(1, leastDays),
            Math.max(
                model.scenario().dependence().lookback(),
                model.rules().stream()
                    .map(Rule::trigger)
                    .filter(Objects::nonNull)
                    .mapToInt(Trigger::days)
                    .max()
                    .orElse(0)));
    List<ResidentsState> residents =
        meanField == null ? ((FastSimulation) requireNonNull(agents)).save() : List.of();
    List<RegionState> regions = new ArrayList<>();
    for (int region = 0; region < model.regions().size(); region++) {
      regions.add(
          new RegionState(
              trajectory.latest(kept, region),
              policy.driftIn(region),
              policy.triggersIn(region),
              surveillance.save(day, region),
              meanField == null ? new double[0] : meanField.save(region),
              meanField == null ? residents.get(region) : null));
    }
    return new Snapshot(
        day, setup.luck().lasting(), regions, agents == null ? null : agents.campaigns.save());
  }

  /** A second run that goes on just as this one would. Cuts that were imposed are not copied. */
  public Replicate copy() {
    return new Replicate(setup.with(model, setup.luck()), snapshot(1), this, true);
  }

  /** A run of its own for an arm that has agreed with this one up to this midnight's snapshot. */
  Replicate branch(Arm arm, Snapshot now) {
    return new Replicate(setup.with(arm.model, setup.luck()), arm, suited(now, arm), this);
  }

  /** Likewise at this run's pause, with other luck from then on. */
  Replicate branchWithFreshLuck(Arm arm, Snapshot now, long key) {
    return new Replicate(
        setup.pausingAt(RunSetup.NEVER).with(arm.model, setup.luck().fresh(key)),
        arm,
        suited(now, arm),
        null);
  }

  /** Arms whose queues differ part before the first dose, so a branch's own are as they began. */
  private Snapshot suited(Snapshot now, Arm arm) {
    return Campaigns.haveSameQueues(model, arm.model)
        ? now
        : new Snapshot(now.day(), now.lastingKey(), now.regions(), null);
  }

  /**
   * The run from its pause on, with other luck and another pause. On the plain engine it is this
   * run itself.
   */
  public Replicate withFreshLuck(long key, int pause) {
    Luck luck = setup.luck().fresh(key);
    if (isOver()) {
      return this;
    }
    if (trajectory.days() == 0) {
      return setup.pausingAt(pause).with(setup.model(), Luck.of(key)).start();
    }
    if (agents instanceof PlainSimulation) {
      // Its people plan nothing ahead, so new keys are all that they need.

      agents.rekey(luck);
      surveillance.rekey(key);
      policy.rekey(key);
      return this;
    }
    return new Replicate(
        setup.pausingAt(pause).with(setup.model(), luck),
        mixed != null ? mixed : snapshot(1),
        this,
        false);
  }

  /**
   * Has {@link #withFreshLuck} take some regions as another run has them. Both must be at their
   * pause.
   */
  public void takeRegions(Replicate other, BitSet regions) {
    Snapshot own = snapshot(1);
    Snapshot theirs = other.snapshot(1);
    for (int day = 0; day < trajectory.days(); day++) {
      trajectory.replace(day, regions, other.trajectory);
    }
    mixed =
        own.withRegions(
            IntStream.range(0, model.regions().size())
                .mapToObj(region -> (regions.get(region) ? theirs : own).regions().get(region))
                .toList());
  }

  /** With this replicate's noise. */
  public Model model() {
    return model;
  }

  /** The days so far. */
  public Trajectory trajectory() {
    return trajectory;
  }

  public Policy policy() {
    return policy;
  }

  /** Empty on the mean-field engine. */
  public Optional<SimState> state() {
    return Optional.ofNullable(agents);
  }
}
