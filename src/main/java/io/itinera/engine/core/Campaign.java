package io.itinera.engine.core;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.model.people.Strata;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** The queue for one vaccination rule in one replicate. Everybody gets at most one dose. */
public final class Campaign {
  public static final String VACCINATIONS = "vaccinations";

  private final Model model;
  private final long key;
  private final Effect.Vaccination vaccination;
  private final Deque<Tier> tiers = new ArrayDeque<>();
  private final Map<Integer, IntStream.Builder> protectedByDay = new HashMap<>();
  private final KeyedRandom draws = new KeyedRandom();
  private int daysRun;

  Campaign(Model model, long replicateKey, Rule rule, Effect.Vaccination vaccination) {
    this.model = model;
    this.vaccination = vaccination;
    key = Keys.child(replicateKey, Long.MAX_VALUE / 2 + rule.id());
    Strata strata = model.strata();
    for (Set<Integer> ages : vaccination.tiers()) {
      tiers.add(
          new Tier(
              IntStream.range(0, strata.size())
                  .filter(
                      stratum ->
                          strata.population(stratum) > 0
                              && rule.regions().get(strata.region(stratum))
                              && rule.ages().get(strata.age(stratum))
                              && ages.contains(strata.age(stratum)))
                  .toArray()));
    }
  }

  /** Gives a day's doses. */
  void giveDoses(int day, Tally tally) {
    int measure = model.measures().find(VACCINATIONS);
    long doses =
        (long) (vaccination.dosesPerDay() * (daysRun + 1))
            - (long) (vaccination.dosesPerDay() * daysRun);
    daysRun++;
    while (doses > 0 && !tiers.isEmpty()) {
      Tier tier = tiers.getFirst();
      if (tier.willing == 0) {
        tiers.removeFirst();
        continue;
      }
      int person = tier.next();
      doses--;
      tally.count(model.strata().homeOf(person), measure);
      if (draws
          .seek(Keys.child(key, person), Purpose.VACCINATION, 0)
          .chance(vaccination.efficacy())) {
        protectedByDay
            .computeIfAbsent(day + vaccination.delay(), unused -> IntStream.builder())
            .add(person);
      }
    }
  }

  /** Those whose dose takes effect on a day. */
  IntStream takingEffect(int day) {
    IntStream.Builder people = protectedByDay.remove(day);
    return people == null ? IntStream.empty() : people.build();
  }

  int protectedState() {
    return vaccination.state();
  }

  /**
   * Steps through some strata's people by the golden ratio, which spreads any number of doses
   * evenly.
   */
  private final class Tier {
    private final int[] strata;
    private final int[] starts;
    private final int people;
    private int stride;
    private long position;
    long willing;

    Tier(int[] strata) {
      this.strata = strata;
      starts = new int[strata.length + 1];
      for (int i = 0; i < strata.length; i++) {
        starts[i + 1] = starts[i] + model.strata().population(strata[i]);
      }
      people = starts[strata.length];
      willing = Math.round(vaccination.uptake() * people);
      stride = (int) (people * (Math.sqrt(5) - 1) / 2);
      while (ArithmeticUtils.gcd(stride, people) != 1) {
        stride++;
      }
      position = draws.seek(key, Purpose.VACCINATION, tiers.size()).below(people);
    }

    int next() {
      willing--;
      position = (position + stride) % people;
      int found = Arrays.binarySearch(starts, (int) position);
      int index = found >= 0 ? found : -found - 2;
      return model.strata().firstPerson(strata[index]) + (int) position - starts[index];
    }
  }
}
