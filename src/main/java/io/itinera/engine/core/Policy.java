package io.itinera.engine.core;

import io.itinera.model.Model;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Trigger;
import io.itinera.problem.Place;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides, day after day, which of a model's rules are in force in one replicate. */
public final class Policy {
  private static final double PER = 100_000;

  private final Model model;
  private final History history;

  /** For each rule and day so far, the regions whose trigger was on that morning. */
  private final List<List<BitSet>> decisions = new ArrayList<>();

  /** Cuts that a program has asked for, by their kind and regions. */
  private final Map<List<Object>, Rule> imposed = new LinkedHashMap<>();

  private @Nullable Conditions latest;

  public Policy(Model model, History history) {
    this.model = model;
    this.history = history;
    model.rules().forEach(rule -> decisions.add(new ArrayList<>()));
  }

  /** Puts a cut in force from the next day on, in place of any like it in the same regions. */
  public void impose(Effect cut, BitSet regions, Place place) {
    BitSet ages = new BitSet();
    ages.set(0, model.strata().ages().size());
    imposed.put(
        List.of(cut.getClass(), regions),
        new Rule(-1, 0, model.days(), regions, ages, null, cut, place));
  }

  /** The next day's conditions. The history must hold all the days before it. */
  public Conditions nextDay() {
    int day = latest == null ? 0 : latest.day() + 1;
    List<Conditions.InForce> inForce = new ArrayList<>();
    for (int index = 0; index < decisions.size(); index++) {
      Rule rule = model.rules().get(index);
      Trigger trigger = rule.trigger();
      BitSet regions =
          trigger == null ? rule.regions() : triggered(rule, trigger, day, decisions.get(index));
      if (rule.isOpen(day) && !regions.isEmpty()) {
        inForce.add(new Conditions.InForce(rule, regions));
      }
    }
    imposed.values().forEach(rule -> inForce.add(new Conditions.InForce(rule, rule.regions())));
    latest = new Conditions(model, day, inForce, latest);
    return latest;
  }

  private BitSet triggered(Rule rule, Trigger trigger, int day, List<BitSet> earlier) {
    BitSet before = day == 0 ? new BitSet() : earlier.get(day - 1);
    BitSet now = new BitSet();
    int[] regions = rule.regions().stream().toArray();
    double together = trigger.together() ? incidence(trigger, day, regions) : 0;
    for (int region : regions) {
      double incidence = trigger.together() ? together : incidence(trigger, day, region);
      now.set(region, incidence >= (before.get(region) ? trigger.off() : trigger.on()));
    }
    earlier.add(now);
    return day < trigger.delay() ? new BitSet() : earlier.get(day - trigger.delay());
  }

  private double incidence(Trigger trigger, int day, int... regions) {
    int measure = model.measures().asObserved(model.measures().find(trigger.measure()));
    double count = 0;
    double people = 0;
    for (int region : regions) {
      people += model.regions().population(region);
      for (int past = Math.max(0, day - trigger.days()); past < day; past++) {
        count += history.get(past, region, measure);
      }
    }
    return PER * count / people / (model.measures().isFlow(measure) ? 1 : trigger.days());
  }
}
