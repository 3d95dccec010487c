package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.disease.Disease;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What is kept about everybody: one bit, and more only if the disease needs it (homes are strata).
 * With partial immunity, {@link Immunity} takes the place of that bit.
 */
final class Residents {
  private static final int MOST_EPISODES = 0xffff;

  private final Strata strata;
  private final long[] taken;
  private final BitSet absent = new BitSet();
  private final int[] absentByHome;
  private final boolean waning;
  private int susceptible;
  private @Nullable PackedInts episodes;

  Residents(Model model) {
    strata = model.strata();
    taken =
        new long
            [model.disease().hasPartialImmunity() ? 0 : strata.regions().people() / Long.SIZE + 1];
    absentByHome = new int[strata.size()];
    susceptible = strata.regions().people();
    waning =
        model.disease().hasPartialImmunity()
            || model.disease().transitions().stream()
                .anyMatch(way -> way.to() == Disease.SUSCEPTIBLE);
  }

  /** Whether nobody can ever be infected again. */
  boolean areExhausted() {
    return susceptible == 0 && !waning;
  }

  /** Anybody who lives in a stratum. */
  int draw(int home, KeyedRandom draws) {
    return strata.firstPerson(home) + draws.below(strata.population(home));
  }

  /** Brings a person's bit into the cache. */
  long touch(int person) {
    return taken[person >>> 6];
  }

  boolean isSusceptible(int person) {
    return (taken[person >>> 6] & (1L << person)) == 0;
  }

  /** Marks a person as no longer susceptible. */
  void claim(int person) {
    taken[person >>> 6] |= 1L << person;
    susceptible--;
  }

  /** How many earlier infections' luck a person has used. */
  int episodes(int person) {
    return episodes == null ? 0 : episodes.get(person);
  }

  /** Gives a person fresh luck. */
  void nextEpisode(int person) {
    int next = (episodes(person) + 1) & MOST_EPISODES;
    if (episodes == null) {
      episodes = new PackedInts(strata.regions().people(), 3);
    }
    if (!episodes.fits(next)) {
      episodes = episodes.copy(next);
    }
    episodes.set(person, next);
  }

  /** Makes a person susceptible again. */
  void release(int person) {
    taken[person >>> 6] &= ~(1L << person);
    susceptible++;
  }

  /** The first susceptible at or after a person, going round a home that has at least one. */
  int nextSusceptible(int person, int home) {
    int first = strata.firstPerson(home);
    int end = first + strata.population(home);
    int candidate = person;
    while (!isSusceptible(candidate)) {
      candidate = taken[candidate >>> 6] == -1L ? (candidate | 63) + 1 : candidate + 1;
      candidate = candidate < end ? candidate : first;
    }
    return candidate;
  }

  /** Whether a person is in a state that cannot be met. */
  boolean isAbsent(int person) {
    return absent.get(person);
  }

  void setAbsent(int person, int home, boolean isAbsent) {
    absent.set(person, isAbsent);
    absentByHome[home] += isAbsent ? 1 : -1;
  }

  boolean hasAnybodyMixing(int home) {
    return absentByHome[home] < strata.population(home);
  }

  /** The words that cover a region. The first and the last may have a neighbour's bits too. */
  long[] saveTaken(int region) {
    Regions regions = strata.regions();
    return Arrays.copyOfRange(
        taken, regions.firstPerson(region) >>> 6, (regions.firstPerson(region + 1) >>> 6) + 1);
  }

  int[] saveAbsent(int region) {
    int first = strata.regions().firstPerson(region);
    return absent.get(first, strata.regions().firstPerson(region + 1)).stream()
        .map(offset -> first + offset)
        .toArray();
  }

  /** Call for each region in turn, on residents who are all susceptible. */
  void restoreTaken(int region, long[] saved) {
    PackedInts.restore(taken, strata.regions().firstPerson(region), saved);
  }

  void restoreAbsent(int[] people) {
    for (int person : people) {
      setAbsent(person, strata.homeOf(person), true);
    }
  }

  void setSusceptible(int people) {
    susceptible = people;
  }

  /** For a copy with the same luck, whose keys depend on it. */
  void copyEpisodes(Residents other) {
    episodes = other.episodes == null ? null : other.episodes.copy(0);
  }
}
