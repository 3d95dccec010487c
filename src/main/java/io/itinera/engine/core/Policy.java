package io.itinera.engine.core;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.day.Conditions;
import io.itinera.engine.random.Keys;
import io.itinera.model.DriftStep;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.RunState;
import io.itinera.model.expression.Drift;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Trigger;
import io.itinera.problem.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides, day after day, one replicate's drifts, its rates, and which rules are in force. */
public final class Policy {
  private static final double PER = 100_000;

  private final Model model;
  private final History history;
  private final History held;
  private final int regions;

  /** For each rule, by day, the regions whose trigger was on that morning. */
  private final List<Map<Integer, BitSet>> decisions = new ArrayList<>();

  /** Cuts that a program has asked for, by their kind and regions. */
  private final Map<List<Object>, Rule> imposed = new LinkedHashMap<>();

  private @Nullable Long key;
  private int day;
  private double[] drift;
  private @Nullable Rates rates;
  private @Nullable Conditions latest;
  private int ratesFrom;

  /** Follows a finished run. Drifts that the history does not have stay at their levels. */
  public Policy(Model model, History history) {
    this(model, history, history, null);
  }

  /**
   * For a run under way, whose drifts are drawn with a key on the days that {@code held} has none.
   */
  public Policy(Model model, History history, History held, @Nullable Long key) {
    this.model = model;
    this.history = history;
    this.held = held;
    this.key = key;
    regions = model.regions().size();
    drift = new double[model.scenario().definitions().drifts().size() * regions];
    model.rules().forEach(rule -> decisions.add(new HashMap<>()));
  }

  /** Goes on from a snapshot, whose days the history must have. */
  public void restore(Snapshot snapshot) {
    day = snapshot.day();
    for (int region = 0; region < regions; region++) {
      RegionState saved = snapshot.regions().get(region);
      for (int index = 0; index < saved.drift().length; index++) {
        drift[index * regions + region] = saved.drift()[index];
      }
      for (int rule = 0; rule < saved.triggers().length; rule++) {
        for (int ago : saved.triggers()[rule]) {
          decisions.get(rule).computeIfAbsent(day - ago, unused -> new BitSet()).set(region);
        }
      }
    }
  }

  /** A region's x of each drift, on the latest day. */
  public double[] driftIn(int region) {
    return IntStream.range(0, drift.length / regions)
        .mapToDouble(index -> drift[index * regions + region])
        .toArray();
  }

  /**
   * For each rule, how many days ago a region's trigger was on, as far back as can still matter.
   */
  public int[][] triggersIn(int region) {
    int[][] days = new int[decisions.size()][];
    Arrays.setAll(
        days,
        rule -> {
          Trigger trigger = model.rules().get(rule).trigger();
          return IntStream.rangeClosed(1, trigger == null ? 0 : Math.min(day, trigger.delay() + 1))
              .filter(ago -> decided(rule, day - ago).get(region))
              .toArray();
        });
    return days;
  }

  public void rekey(long newKey) {
    key = newKey;
  }

  /** Goes on with another key, as one that was restored from a snapshot of this would. */
  public void restart(long newKey) {
    key = newKey;
    rates = null;
  }

  /** Puts a cut in force from the next day on, in place of any like it in the same regions. */
  public void impose(Effect cut, BitSet where, Place place) {
    BitSet ages = new BitSet();
    ages.set(0, model.strata().ages().size());
    imposed.put(
        List.of(cut.getClass(), where),
        new Rule(-1, 0, model.days(), where, ages, null, cut, place));
  }

  /** The day that {@link #nextDay} will give. */
  public int day() {
    return day;
  }

  /** The rates of the next day. The history must hold all the days before it. */
  public Rates rates() {
    if (rates == null || day >= rates.until()) {
      drift = drift.clone();
      rates = model.rates(day, new Morning());
      ratesFrom = day;
    }
    return rates;
  }

  /** The next day's conditions. The history must hold all the days before it. */
  public Conditions nextDay() {
    Conditions next = upcoming();
    day++;
    return next;
  }

  /** Whether the next day is the first of its {@link #rates}. Call after that. */
  public boolean ratesAreNew() {
    return ratesFrom == day;
  }

  /** What {@link #nextDay} will give. No cut may be imposed between the two. */
  public Conditions upcoming() {
    if (latest != null && latest.day() == day) {
      return latest;
    }
    Rates today = rates();
    List<Conditions.InForce> inForce = new ArrayList<>();
    for (int index = 0; index < decisions.size(); index++) {
      Rule rule = today.rules().get(index);
      BitSet where = rule.trigger() == null ? rule.regions() : triggered(index, rule);
      if (rule.isOpen(day) && !where.isEmpty()) {
        inForce.add(new Conditions.InForce(rule, where));
      }
    }
    imposed.values().forEach(rule -> inForce.add(new Conditions.InForce(rule, rule.regions())));
    latest = new Conditions(model, day, today, drift, inForce, latest);
    return latest;
  }

  private BitSet decided(int rule, int when) {
    return Objects.requireNonNullElseGet(decisions.get(rule).get(when), BitSet::new);
  }

  private BitSet triggered(int index, Rule rule) {
    Trigger trigger = requireNonNull(rule.trigger());
    BitSet before = decided(index, day - 1);
    BitSet now = new BitSet();
    int[] watched = rule.regions().stream().toArray();
    double together = trigger.together() ? incidence(trigger, watched) : 0;
    for (int region : watched) {
      double incidence = trigger.together() ? together : incidence(trigger, region);
      now.set(
          region,
          incidence
              >= (before.get(region) ? trigger.off() : trigger.on())
                  .at(day, model.strata().of(region, 0)));
    }
    decisions.get(index).put(day, now);
    return decided(index, day - trigger.delay());
  }

  private double incidence(Trigger trigger, int... watched) {
    int measure = model.measures().asObserved(model.measures().find(trigger.measure()));
    int days = Math.min(day, trigger.days());
    double count = 0;
    double people = 0;
    for (int region : watched) {
      people += model.regions().population(region);
      for (int past = day - days; past < day; past++) {
        count += history.get(past, region, measure);
      }
    }
    return PER * count / people / (model.measures().isFlow(measure) ? 1 : Math.max(1, days));
  }

  private final class Morning implements RunState {
    @Override
    public double recent(int measure, int days, int region) {
      int known = history.equals(History.NONE) ? 0 : Math.min(day, days);
      double sum = 0;
      for (int past = day - known; past < day; past++) {
        sum += history.get(past, region, measure);
      }
      return sum / known;
    }

    @Override
    public double[] drift(int index, Supplier<DriftStep> steps) {
      Drift definition = model.scenario().definitions().drifts().get(index);
      double[] given = held.drift(day);
      double[] x =
          Arrays.copyOfRange(given != null ? given : drift, index * regions, (index + 1) * regions);
      if (given == null && day % definition.days() == 0) {
        DriftStep step = steps.get();
        x =
            step.next(
                day == 0 ? null : x,
                key == null
                    ? group -> 0
                    : new DriftNoise(
                        Keys.child(key, Long.MIN_VALUE / 4 + definition.name().hashCode()),
                        day,
                        step));
      }
      System.arraycopy(x, 0, drift, index * regions, regions);
      return x;
    }

    @Override
    public BitSet triggered(int index, Rule rule) {
      return Policy.this.triggered(index, rule);
    }
  }
}
