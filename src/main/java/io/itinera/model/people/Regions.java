package io.itinera.model.people;

import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Table;
import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The regions in order of id, so that results do not depend on the order of input rows. People are
 * numbered from 0, region after region.
 */
public final class Regions implements Serializable {
  private static final long serialVersionUID = 1;

  /** The name that output gives to the sum over regions. */
  public static final String ALL = "all";

  private final List<Region> regions;
  private final Map<String, Integer> indexes = new LinkedHashMap<>();
  private final int[] firstPerson;

  public Regions(Collection<Region> regions) {
    this.regions = regions.stream().sorted(Comparator.comparing(Region::id)).toList();
    firstPerson = new int[size() + 1];
    for (int i = 0; i < size(); i++) {
      indexes.put(get(i).id(), i);
      firstPerson[i + 1] = Math.addExact(firstPerson[i], get(i).population());
    }
  }

  public int size() {
    return regions.size();
  }

  public Region get(int region) {
    return regions.get(region);
  }

  public Set<String> ids() {
    return Collections.unmodifiableSet(indexes.keySet());
  }

  /** The index of an id, or -1. */
  public int find(String id) {
    Integer index = indexes.get(id);
    return index != null ? index : indexes.getOrDefault(Table.clean(id), -1);
  }

  public int require(String id, Place place) {
    int region = find(id);
    if (region < 0) {
      throw place.problem("unknown region '" + id + "'", suggest(id));
    }
    return region;
  }

  /** A sentence on what an unknown id may have been meant to be. */
  public String suggest(String id) {
    return regions.stream()
        .filter(named -> named.name().equalsIgnoreCase(id))
        .findFirst()
        .map(named -> "Did you mean '" + named.id() + "'? Regions go by their id.")
        .orElseGet(() -> Spelling.suggest(id, ids()));
  }

  /** The id of a region; the index after the last stands for {@link #ALL}. */
  public String id(int region) {
    return region == size() ? ALL : get(region).id();
  }

  public int population(int region) {
    return firstPerson[region + 1] - firstPerson[region];
  }

  public int firstPerson(int region) {
    return firstPerson[region];
  }

  public int people() {
    return firstPerson[size()];
  }

  /**
   * The last region that begins at or before a person; one without residents begins where the next
   * does.
   */
  public int homeOf(int person) {
    int region = 0;
    // Halving without a branch, since people come in no order that the processor could foresee.
    for (int left = size(); left > 1; left -= left / 2) {
      region += ((firstPerson[region + left / 2] - person - 1) >> 31) & (left / 2);
    }
    return region;
  }
}
