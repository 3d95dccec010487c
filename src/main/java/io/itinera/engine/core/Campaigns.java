package io.itinera.engine.core;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Vaccination;
import io.itinera.model.people.Strata;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * The vaccination rules of one replicate. Rules that reach the same people share a queue, so that
 * everybody gets at most one dose, and a campaign in phases is the same as one without.
 */
public final class Campaigns {
  public static final String VACCINATIONS = "vaccinations";

  /**
   * Their progress in a snapshot.
   *
   * @param dosed bits for those whom a shared queue has dosed
   * @param due the day, the person and the new state of each dose that has yet to take effect
   */
  public record Saved(long[] dosed, List<Progress> rules, int[] due) implements Serializable {}

  /**
   * One rule's progress.
   *
   * @param given doses by stratum
   * @param positions in each tier
   * @param earlier the supply up to the latest change of {@code rate}, since when {@code days} have
   *     passed
   */
  public record Progress(int[] given, int[] positions, double earlier, double rate, int days)
      implements Serializable {}

  private final Model model;
  private final Strata strata;
  private final Map<Integer, Campaign> campaigns = new LinkedHashMap<>();
  private final BitSet dosed = new BitSet();
  private final Map<Integer, IntStream.Builder> dueByDay = new TreeMap<>();
  private final KeyedRandom draws = new KeyedRandom();

  Campaigns(Model model, long replicateKey) {
    this.model = model;
    strata = model.strata();
    for (Rule rule : model.rules()) {
      if (rule.effect() instanceof Vaccination vaccination) {
        List<Campaign> overlapping =
            campaigns.values().stream()
                .filter(
                    other ->
                        !vaccination.again()
                            && !other.again
                            && other.rule.regions().intersects(rule.regions())
                            && other.rule.ages().intersects(rule.ages()))
                .toList();
        Campaign campaign =
            new Campaign(
                rule,
                vaccination,
                overlapping.isEmpty()
                    ? Keys.child(replicateKey, Long.MAX_VALUE / 2 + rule.id())
                    : overlapping.get(0).key);
        for (Campaign other : overlapping) {
          other.sharing.add(campaign);
          campaign.sharing.add(other);
        }
        campaigns.put(rule.id(), campaign);
      }
    }
  }

  /** Whether two models queue the same people alike, so that one can take the other's progress. */
  public static boolean haveSameQueues(Model one, Model other) {
    return queues(one).equals(queues(other));
  }

  private static List<List<Object>> queues(Model model) {
    List<List<Object>> queues = new ArrayList<>();
    for (Rule rule : model.rules()) {
      if (rule.effect() instanceof Vaccination doses) {
        queues.add(
            List.of(
                rule.id(),
                rule.regions(),
                rule.ages(),
                doses.tiers(),
                doses.again(),
                protects(doses)));
      }
    }
    return queues;
  }

  private static boolean protects(Vaccination doses) {
    return doses.efficacy().hasWindow() || !doses.efficacy().isZero();
  }

  /** Whether any campaign that can protect somebody has begun. */
  public boolean haveBegun() {
    return campaigns.values().stream()
        .anyMatch(campaign -> campaign.protects && campaign.supply() > 0);
  }

  /**
   * Gives a day's doses, and returns the person and the new state of each that takes effect, in
   * turn.
   */
  int[] nextDay(Conditions today, Tally tally) {
    for (Conditions.InForce one : today.inForce()) {
      if (one.rule().effect() instanceof Vaccination vaccination) {
        requireNonNull(campaigns.get(one.rule().id())).giveDoses(today.day(), vaccination, tally);
      }
    }
    IntStream.Builder due = dueByDay.remove(today.day());
    return due == null ? new int[0] : due.build().toArray();
  }

  private void await(int day, int person, int state) {
    dueByDay.computeIfAbsent(day, unused -> IntStream.builder()).add(person).add(state);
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
            campaigns.values().stream()
                .map(
                    one ->
                        new Progress(
                            one.given.clone(),
                            one.positions.clone(),
                            one.earlier,
                            one.rate,
                            one.days))
                .toList(),
            due.build().toArray());
    // A builder can be read only once.
    restore(saved);
    return saved;
  }

  void restore(Saved saved) {
    dosed.or(BitSet.valueOf(saved.dosed()));
    Iterator<Progress> rules = saved.rules().iterator();
    for (Campaign campaign : campaigns.values()) {
      Progress progress = rules.next();
      campaign.given = progress.given().clone();
      campaign.positions = progress.positions().clone();
      campaign.earlier = progress.earlier();
      campaign.rate = progress.rate();
      campaign.days = progress.days();
    }
    dueByDay.clear();
    for (int k = 0; k < saved.due().length; k += 3) {
      await(saved.due()[k], saved.due()[k + 1], saved.due()[k + 2]);
    }
  }

  private final class Campaign {
    final Rule rule;
    final long key;
    final boolean again;
    final boolean protects;

    /** Itself, and the others that reach some of its people. */
    final List<Campaign> sharing = new ArrayList<>();

    final List<Tier> tiers = new ArrayList<>();
    int[] given = new int[strata.size()];
    int[] positions;
    double earlier;
    double rate;
    int days;

    Campaign(Rule rule, Vaccination vaccination, long key) {
      this.rule = rule;
      this.key = key;
      again = vaccination.again();
      protects = protects(vaccination);
      sharing.add(this);
      for (Set<Integer> ages : vaccination.tiers()) {
        tiers.add(
            new Tier(
                strata,
                IntStream.range(0, strata.size())
                    .filter(
                        stratum ->
                            strata.population(stratum) > 0
                                && rule.covers(strata, stratum)
                                && ages.contains(strata.age(stratum)))
                    .toArray()));
      }
      positions =
          IntStream.range(0, tiers.size())
              .map(tier -> draws.seek(key, Purpose.VACCINATION, tier).below(tiers.get(tier).people))
              .toArray();
    }

    double supply() {
      return earlier + rate * days;
    }

    /** Fractions of a dose carry over from day to day, and from phase to phase. */
    private long wholeDoses() {
      return (long) sharing.stream().mapToDouble(Campaign::supply).sum();
    }

    void giveDoses(int day, Vaccination vaccination, Tally tally) {
      long before = wholeDoses();
      if (vaccination.dosesPerDay().at(day, 0) != rate) {
        earlier = supply();
        rate = vaccination.dosesPerDay().at(day, 0);
        days = 0;
      }
      days++;
      long doses = wholeDoses() - before;
      int measure = model.measures().find(VACCINATIONS);
      for (int index = 0; index < tiers.size(); index++) {
        Tier tier = tiers.get(index);
        long willing =
            Math.round(vaccination.uptake() * tier.people)
                - sharing.stream()
                    .flatMapToInt(
                        other -> Arrays.stream(tier.members).map(stratum -> other.given[stratum]))
                    .asLongStream()
                    .sum();
        for (; doses > 0 && willing > 0; doses--, willing--) {
          int person = next(index);
          int home = strata.homeOf(person);
          given[home]++;
          tally.count(home, measure);
          if (draws
              .seek(Keys.child(key, person), Purpose.VACCINATION, 0)
              .chance(vaccination.efficacy().at(day, home))) {
            await(day + vaccination.delay(), person, vaccination.state());
          }
        }
      }
    }

    private int next(int index) {
      Tier tier = tiers.get(index);
      while (true) {
        positions[index] = (int) (((long) positions[index] + tier.stride) % tier.people);
        int person = tier.personAt(positions[index]);
        if (sharing.size() == 1) {
          return person;
        }
        if (!dosed.get(person)) {
          dosed.set(person);
          return person;
        }
      }
    }
  }

  /** Some strata's people in a row. Steps of the golden ratio spread any number of doses evenly. */
  private static final class Tier {
    final int[] members;
    final int people;
    final int stride;
    private final Strata strata;
    private final int[] starts;

    Tier(Strata strata, int[] members) {
      this.strata = strata;
      this.members = members;
      starts = new int[members.length + 1];
      for (int i = 0; i < members.length; i++) {
        starts[i + 1] = starts[i] + strata.population(members[i]);
      }
      people = starts[members.length];
      int step = (int) (people * (Math.sqrt(5) - 1) / 2);
      while (ArithmeticUtils.gcd(step, people) != 1) {
        step++;
      }
      stride = step;
    }

    int personAt(int position) {
      int found = Arrays.binarySearch(starts, position);
      int index = found >= 0 ? found : -found - 2;
      return strata.firstPerson(members[index]) + position - starts[index];
    }
  }
}
