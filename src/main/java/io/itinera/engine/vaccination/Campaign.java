package io.itinera.engine.vaccination;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.expression.Quantity;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Vaccination;
import io.itinera.model.people.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses who gets each dose of one vaccination rule. There is a queue for each pool and tier. A
 * later dose walks the queues again behind the first, so nobody's dates have to be kept.
 */
final class Campaign {
  /** Hears of each dose that is given. */
  interface Recipients {
    void receive(int dose, int person, int home, boolean acts);
  }

  final Rule rule;
  final Vaccination plan;
  final long key;

  /** Itself, and the others that reach some of its people. */
  final List<Campaign> sharing = new ArrayList<>();

  private final Strata strata;
  private final KeyedRandom draws = new KeyedRandom();
  private final List<int[]> pools;
  private final List<DoseQueue> queues = new ArrayList<>();
  private final boolean oneSupply;

  /** Everybody whom a shared queue has dosed. */
  private final BitSet dosed;

  /** Those of them whom this campaign has to call back. */
  private BitSet own = new BitSet();

  private int[] given;
  private List<DoseProgress> progress;

  Campaign(Rule rule, Vaccination plan, Strata strata, long key, BitSet dosed) {
    this.rule = rule;
    this.plan = plan;
    this.strata = strata;
    this.key = key;
    this.dosed = dosed;
    sharing.add(this);
    given = new int[strata.size()];
    oneSupply = plan.pools().stream().distinct().count() == 1;
    pools =
        IntStream.range(0, strata.size())
            .filter(stratum -> rule.covers(strata, stratum))
            .boxed()
            .collect(Collectors.groupingBy(plan.pools()::get, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(members -> members.stream().mapToInt(Integer::intValue).toArray())
            .toList();
    for (int[] pool : pools) {
      for (Set<Integer> ages : plan.tiers()) {
        queues.add(
            new DoseQueue(
                strata,
                Arrays.stream(pool)
                    .filter(
                        stratum ->
                            strata.population(stratum) > 0 && ages.contains(strata.age(stratum)))
                    .toArray()));
      }
    }
    int[] positions = new int[queues.size()];
    Arrays.setAll(
        positions,
        queue -> draws.seek(key, Purpose.VACCINATION, queue).below(queues.get(queue).people));
    progress =
        plan.doses().stream().map(dose -> DoseProgress.atStart(positions, pools.size())).toList();
  }

  boolean hasBegun() {
    return IntStream.range(0, pools.size()).anyMatch(pool -> progress.get(0).supply(pool) > 0);
  }

  /**
   * {@code today} has the day's numbers, and {@code where} the regions in which the rule is in
   * force.
   */
  void giveFirstDoses(int day, Vaccination today, BitSet where, Recipients recipients) {
    Vaccination.Dose dose = today.doses().get(0);
    int tiers = plan.tiers().size();
    for (int pool = 0; pool < pools.size(); pool++) {
      long doses = deliver(0, requireNonNull(dose.perDay()), day, pool, where);
      for (int queue = pool * tiers; doses > 0 && queue < (pool + 1) * tiers; queue++) {
        for (long willing = willing(queues.get(queue), dose.uptake());
            doses > 0 && willing > 0;
            doses--, willing--) {
          given[give(0, dose, day, nextUndosed(queue), recipients)]++;
        }
      }
    }
  }

  /**
   * Call every day, after any first doses, since people come back after a campaign has ended too.
   */
  void giveLaterDoses(int day, Vaccination today, BitSet where, Recipients recipients) {
    int tiers = plan.tiers().size();
    for (int number = 1; number < progress.size(); number++) {
      Vaccination.Dose dose = today.doses().get(number);
      Quantity perDay = dose.perDay();
      int[] due = progress.get(number - 1).passedBefore(dose.after());
      int[] passed = progress.get(number).passed();
      for (int pool = 0; pool < pools.size(); pool++) {
        long doses = perDay == null ? Long.MAX_VALUE : deliver(number, perDay, day, pool, where);
        for (int queue = pool * tiers; queue < (pool + 1) * tiers; queue++) {
          while (doses > 0 && passed[queue] < due[queue]) {
            int person = nextDosed(number, queue);
            if (comesBack(person, number)) {
              give(number, dose, day, person, recipients);
              doses--;
            }
          }
        }
      }
    }
  }

  /** Returns the whole doses of a pool's day. */
  private long deliver(int number, Quantity perDay, int day, int pool, BitSet where) {
    if (Arrays.stream(pools.get(pool)).noneMatch(stratum -> where.get(strata.region(stratum)))) {
      return 0;
    }
    long before = wholeDoses(number, pool);
    progress.get(number).deliver(pool, perDay.at(day, pools.get(pool)[0]));
    return wholeDoses(number, pool) - before;
  }

  /**
   * Fractions of a dose carry over from day to day, and those of one supply from phase to phase.
   */
  private long wholeDoses(int number, int pool) {
    return (long)
        (number == 0 && oneSupply
            ? sharing.stream()
                .filter(other -> other.oneSupply)
                .mapToDouble(other -> other.progress.get(0).supply(0))
                .sum()
            : progress.get(number).supply(pool));
  }

  private long willing(DoseQueue queue, double uptake) {
    return Math.round(uptake * queue.people)
        - sharing.stream()
            .flatMapToInt(
                other -> Arrays.stream(queue.members).map(stratum -> other.given[stratum]))
            .asLongStream()
            .sum();
  }

  private int nextUndosed(int queue) {
    progress.get(0).passed()[queue]++;
    int person = step(0, queue);
    if (sharing.size() > 1) {
      while (dosed.get(person)) {
        person = step(0, queue);
      }
      dosed.set(person);
      own.set(person, progress.size() > 1);
    }
    return person;
  }

  private int nextDosed(int number, int queue) {
    progress.get(number).passed()[queue]++;
    int person = step(number, queue);
    while (sharing.size() > 1 && !own.get(person)) {
      person = step(number, queue);
    }
    return person;
  }

  private int step(int number, int queue) {
    int[] positions = progress.get(number).positions();
    positions[queue] = queues.get(queue).after(positions[queue]);
    return queues.get(queue).personAt(positions[queue]);
  }

  /** Whether a person wants this dose and every one before it. */
  private boolean comesBack(int person, int number) {
    return number == 0
        || (comesBack(person, number - 1)
            && luck(person, 2 * number - 1).chance(plan.doses().get(number).uptake()));
  }

  /** Returns the person's home. */
  private int give(int number, Vaccination.Dose dose, int day, int person, Recipients recipients) {
    int home = strata.homeOf(person);
    recipients.receive(
        number, person, home, luck(person, 2 * number).chance(dose.efficacy().at(day, home)));
    return home;
  }

  private KeyedRandom luck(int person, int event) {
    return draws.seek(Keys.child(key, person), Purpose.VACCINATION, event);
  }

  Campaigns.Progress save() {
    return new Campaigns.Progress(
        given.clone(), own.toLongArray(), progress.stream().map(DoseProgress::copy).toList());
  }

  void restore(Campaigns.Progress saved) {
    given = saved.given().clone();
    own = BitSet.valueOf(saved.own());
    progress = saved.doses().stream().map(DoseProgress::copy).toList();
  }
}
