package io.itinera.engine.vaccination;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.day.Conditions;
import io.itinera.engine.day.Tally;
import io.itinera.engine.random.Keys;
import io.itinera.model.Model;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Vaccination;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The vaccination rules of one replicate, and the doses that have yet to act. Rules that reach the
 * same people share a queue, so that everybody gets at most one first dose, and a campaign in
 * phases is the same as one without.
 */
public final class Campaigns {
  /**
   * Their progress in a snapshot.
   *
   * @param dosed bits for those whom a shared queue has dosed
   * @param due the day, the person and the kind of each dose that has yet to act
   */
  public record Saved(long[] dosed, List<Progress> rules, int[] due) implements Serializable {}

  /**
   * One rule's progress.
   *
   * @param given first doses by stratum
   * @param own bits for those whom it has to call back out of a shared queue
   */
  public record Progress(int[] given, long[] own, List<DoseProgress> doses)
      implements Serializable {}

  private final Model model;
  private final Map<Integer, Campaign> campaigns = new LinkedHashMap<>();

  /**
   * For each kind of dose, the new state by the old one, or -1. A rule's kinds follow on from its
   * first.
   */
  private final List<int[]> moves = new ArrayList<>();

  private final Map<Integer, Integer> firstKinds = new HashMap<>();
  private final BitSet dosed = new BitSet();
  private final Map<Integer, IntStream.Builder> dueByDay = new TreeMap<>();

  public Campaigns(Model model, long replicateKey) {
    this.model = model;
    for (Rule rule : model.rules()) {
      if (rule.effect() instanceof Vaccination plan) {
        add(rule, plan, replicateKey);
      }
    }
  }

  private void add(Rule rule, Vaccination plan, long replicateKey) {
    List<Campaign> overlapping =
        campaigns.values().stream()
            .filter(
                other ->
                    !plan.again()
                        && !other.plan.again()
                        && other.rule.regions().intersects(rule.regions())
                        && other.rule.ages().intersects(rule.ages()))
            .toList();
    long key =
        overlapping.isEmpty()
            ? Keys.child(replicateKey, Long.MAX_VALUE / 2 + rule.id())
            : overlapping.get(0).key;
    Campaign campaign = new Campaign(rule, plan, model.strata(), key, dosed);
    for (Campaign other : overlapping) {
      other.sharing.add(campaign);
      campaign.sharing.add(other);
    }
    campaigns.put(rule.id(), campaign);
    firstKinds.put(rule.id(), moves.size());
    for (Vaccination.Dose dose : plan.doses()) {
      moves.add(
          IntStream.range(0, model.states())
              .map(state -> dose.moves().getOrDefault(state, -1))
              .toArray());
    }
  }

  /** Whether two models queue the same people alike, so that one can take the other's progress. */
  public static boolean haveSameQueues(Model one, Model other) {
    return queues(one).equals(queues(other));
  }

  private static List<List<Object>> queues(Model model) {
    List<List<Object>> queues = new ArrayList<>();
    for (Rule rule : model.rules()) {
      if (rule.effect() instanceof Vaccination plan) {
        queues.add(
            List.of(
                rule.id(),
                rule.regions(),
                rule.ages(),
                plan.pools(),
                plan.tiers(),
                plan.again(),
                plan.protects(),
                plan.doses().stream().map(Vaccination.Dose::after).toList()));
      }
    }
    return queues;
  }

  /** Whether any campaign that can protect somebody has begun. */
  public boolean haveBegun() {
    return campaigns.values().stream()
        .anyMatch(campaign -> campaign.plan.protects() && campaign.hasBegun());
  }

  /**
   * Gives a day's doses, and returns the person and the kind of each dose that acts today, in turn.
   */
  public int[] nextDay(Conditions today, Tally tally) {
    int day = today.day();
    Map<Integer, Conditions.InForce> inForce = new HashMap<>();
    today.inForce().forEach(one -> inForce.put(one.rule().id(), one));
    campaigns.forEach(
        (id, campaign) -> {
          Conditions.InForce one = inForce.get(id);
          Vaccination plan = one == null ? campaign.plan : (Vaccination) one.rule().effect();
          BitSet where = one == null ? new BitSet() : one.regions();
          Campaign.Recipients recipients =
              recipients(plan, requireNonNull(firstKinds.get(id)), day, tally);
          campaign.giveFirstDoses(day, plan, where, recipients);
          campaign.giveLaterDoses(day, plan, where, recipients);
        });
    IntStream.Builder due = dueByDay.remove(day);
    return due == null ? new int[0] : due.build().toArray();
  }

  private Campaign.Recipients recipients(Vaccination plan, int firstKind, int day, Tally tally) {
    int all = model.measures().find(Vaccination.VACCINATIONS);
    int[] each =
        model
            .measures()
            .indexes(IntStream.range(0, plan.doses().size()).mapToObj(Vaccination::count).toList());
    IntStream.@Nullable Builder[] due = new IntStream.Builder[each.length];
    return (dose, person, home, acts) -> {
      tally.count(home, all);
      if (each[dose] >= 0) {
        tally.count(home, each[dose]);
      }
      if (acts) {
        if (due[dose] == null) {
          due[dose] = dueOn(day + plan.doses().get(dose).delay());
        }
        due[dose].add(person).add(firstKind + dose);
      }
    };
  }

  /**
   * The state to which a kind of dose moves somebody; -1 if it leaves them, or their state is -1.
   */
  public int target(int kind, int state) {
    return state < 0 ? -1 : moves.get(kind)[state];
  }

  private IntStream.Builder dueOn(int day) {
    return dueByDay.computeIfAbsent(day, unused -> IntStream.builder());
  }

  public @Nullable Saved save() {
    if (campaigns.isEmpty()) {
      return null;
    }
    IntStream.Builder due = IntStream.builder();
    dueByDay.forEach(
        (day, doses) -> {
          int[] pairs = doses.build().toArray();
          for (int k = 0; k < pairs.length; k += 2) {
            due.add(day).add(pairs[k]).add(pairs[k + 1]);
          }
        });
    Saved saved =
        new Saved(
            dosed.toLongArray(),
            campaigns.values().stream().map(Campaign::save).toList(),
            due.build().toArray());
    // A builder can be read only once.
    awaitOnly(saved.due());
    return saved;
  }

  public void restore(Saved saved) {
    dosed.or(BitSet.valueOf(saved.dosed()));
    Iterator<Progress> rules = saved.rules().iterator();
    campaigns.values().forEach(campaign -> campaign.restore(rules.next()));
    awaitOnly(saved.due());
  }

  private void awaitOnly(int[] due) {
    dueByDay.clear();
    for (int k = 0; k < due.length; k += 3) {
      dueOn(due[k]).add(due[k + 1]).add(due[k + 2]);
    }
  }
}
