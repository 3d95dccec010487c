package io.itinera.model.setting;

import static java.util.Objects.requireNonNull;

import io.itinera.model.expression.Expression;
import io.itinera.model.people.Strata;
import io.itinera.problem.Place;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where contacts are made. A scenario has no settings, or else the community and then its others.
 *
 * @param membership null for the community, which has no groups
 * @param weekdays seven factors on the weight, Monday first; or none
 * @param crowding the power of the number of others that contacts grow by
 */
public record Setting(
    String name,
    Kind kind,
    @Nullable Membership membership,
    Expression weight,
    List<Expression> weekdays,
    Expression crowding,
    Place place)
    implements Serializable {
  /** The community's index among a scenario's settings. */
  public static final int COMMUNITY = 0;

  public static final String COMMUNITY_NAME = "community";

  /** What a setting's groups are. */
  public enum Kind {
    COMMUNITY,
    HOUSEHOLD,
    GROUP
  }

  /**
   * Some groups, with what a run asks of them again and again.
   *
   * @param strata those that have any members
   * @param smallest the least size above 1; 2 if there is none
   * @param commutes whether anybody's group is outside their region
   */
  public record Membership(
      Groups groups, BitSet strata, int smallest, int largest, boolean commutes)
      implements Serializable {
    public static Membership of(Groups groups, Strata strata) {
      BitSet inhabited = new BitSet();
      groups.members().forEach(some -> inhabited.set(some.stratum()));
      int[] counts = groups.countsBySize();
      return new Membership(
          groups,
          inhabited,
          IntStream.range(2, counts.length).filter(size -> counts[size] > 0).findFirst().orElse(2),
          Math.max(2, counts.length - 1),
          groups.members().stream()
              .anyMatch(some -> some.place() != strata.region(some.stratum())));
    }
  }

  /** Not for the community. */
  public Groups groups() {
    return requireNonNull(membership).groups();
  }

  public boolean hasCommuters() {
    return membership != null && membership.commutes();
  }

  public static List<String> names(List<Setting> settings) {
    return settings.stream().map(Setting::name).toList();
  }

  /** The index of the setting that a name in a file stands for. */
  public static int find(List<Setting> settings, String name, Place place) {
    if (settings.isEmpty()) {
      throw place.problem("the scenario has no settings", "Give it a 'settings' section.");
    }
    int index = names(settings).indexOf(name);
    if (index < 0) {
      throw place.unknown("setting", name, names(settings));
    }
    return index;
  }
}
