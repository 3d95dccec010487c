package io.itinera.engine;

import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Transmission;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Disease;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Groups;
import java.util.BitSet;

/** Keeps a bit for each person who is ever infected, and counts them group by group. */
public final class EverInfected implements InfectionListener {
  private final Scenario scenario;
  private final InfectionListener next;
  private final BitSet people;
  private final BitSet infectedStates;
  private final long[] firstInfections;

  /**
   * The latest infections' people and settings, in turn. Marking many at once overlaps their waits
   * for memory.
   */
  private final int[] unmarked = new int[512];

  private int unmarkedCount;

  /** {@code next} is told of each infection too. */
  public EverInfected(Scenario scenario, InfectionListener next) {
    this.scenario = scenario;
    this.next = next;
    people = new BitSet(scenario.regions().people());
    Disease disease = scenario.disease();
    infectedStates = disease.following(disease.infections());
    infectedStates.or(disease.carriers());
    firstInfections = new long[scenario.settings().size()];
  }

  /**
   * Somebody who begins in a state that infection leads to counts, and one who is vaccinated not.
   */
  @Override
  public void initial(int person, int state) {
    if (infectedStates.get(state)) {
      people.set(person);
    }
  }

  @Override
  public void infection(Transmission event) {
    if (unmarkedCount == unmarked.length) {
      mark();
    }
    unmarked[unmarkedCount++] = event.infectee();
    unmarked[unmarkedCount++] = event.setting();
    next.infection(event);
  }

  private void mark() {
    for (int k = 0; k < unmarkedCount; k += 2) {
      if (!people.get(unmarked[k])) {
        people.set(unmarked[k]);
        firstInfections[unmarked[k + 1]]++;
      }
    }
    unmarkedCount = 0;
  }

  @Override
  public boolean followsChanges() {
    return false;
  }

  /** It looks only at the groups that have had a case. */
  public FinalSizes finalSizes(int setting) {
    mark();
    Groups groups = scenario.settings().get(setting).groups();
    int[] all = groups.countsBySize();
    int[][] counts = new int[all.length][];
    for (int size = 0; size < all.length; size++) {
      counts[size] = new int[all[size] > 0 ? size + 1 : 0];
      if (all[size] > 0) {
        counts[size][0] = all[size];
      }
    }
    Strata strata = scenario.strata();
    BitSet seen = new BitSet(groups.count());
    GroupCursor group = new GroupCursor();
    int stratum = 0;
    for (int person = people.nextSetBit(0); person >= 0; person = people.nextSetBit(person + 1)) {
      while (person >= strata.firstPerson(stratum + 1)) {
        stratum++;
      }
      if (groups.find(person, stratum, group) && !seen.get(group.number)) {
        seen.set(group.number);
        int infected = 0;
        for (int index = 0; index < group.size; index++) {
          infected += people.get(groups.member(group, index)) ? 1 : 0;
        }
        counts[group.size][0]--;
        counts[group.size][infected]++;
      }
    }
    return new FinalSizes(setting, counts, firstInfections[setting]);
  }
}
