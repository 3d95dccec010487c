package io.itinera.config.population;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.people.Strata;
import io.itinera.model.population.Attendance;
import io.itinera.model.population.ShuffledGroups;
import io.itinera.model.population.Sizes;
import io.itinera.model.setting.Groups;
import io.itinera.model.travel.TripMatrix;
import java.util.List;
import java.util.function.IntFunction;

/** Reads who belongs to the groups of one setting. */
public final class GroupsReader {
  public static final List<String> KEYS =
      List.of(
          "sizes",
          "compositions",
          "children",
          "ages",
          "share",
          "byAge",
          "commuters",
          "people",
          "column");

  private static final List<String> OF_HOUSEHOLDS = List.of("compositions", "children");
  private static final List<String> OF_GROUPS = List.of("ages", "share", "byAge", "commuters");
  private static final int LARGEST_GROUP = 10_000_000;

  private GroupsReader() {}

  /** The node has none but {@link #KEYS}. */
  public static Groups read(
      String name, Node node, boolean household, Strata strata, Inputs inputs) {
    node.allow(KEYS);
    for (String key : household ? OF_GROUPS : OF_HOUSEHOLDS) {
      if (node.has(key)) {
        throw node.get(key)
            .problem(
                "'" + key + "' does not apply to kind: " + (household ? "household" : "group"),
                household
                    ? "Households hold everybody, where they live. Remove it, or use kind: group."
                    : "Remove it, or use kind: household.");
      }
    }
    boolean listed = node.has("people");
    for (String key : KEYS) {
      if (node.has(key) && ListedGroupsReader.KEYS.contains(key) != listed) {
        throw node.get(key)
            .problem(
                "'" + key + (listed ? "' does not go with 'people'" : "' needs 'people'"),
                listed
                    ? "The table says who belongs to which group. Remove one of the two."
                    : "Add the table that has the column, or remove this.");
      }
    }
    return inputs.cached(
        Groups.class,
        List.of(name, node, household, strata),
        () ->
            listed
                ? new ListedGroupsReader(name, node, strata, inputs).read(household)
                : household
                    ? HouseholdsReader.read(name, node, strata, inputs)
                    : groups(name, node, strata, inputs));
  }

  private static Groups groups(String name, Node node, Strata strata, Inputs inputs) {
    boolean byAge = node.flag("byAge");
    if (byAge && strata.ages().size() == 1) {
      throw node.get("byAge")
          .problem("the scenario has no age groups", "Add 'ages' to it, or remove this.");
    }
    IntFunction<Sizes> sizes =
        SizesReader.read(node.get("sizes"), LARGEST_GROUP, strata.regions(), inputs);
    Attendance attendance = new Attendance(name, strata, SharesReader.read(node, strata, inputs));
    List<Groups.Members> members =
        attendance.members(
            node.has("commuters")
                ? CommutersReader.read(node.get("commuters"), attendance, strata.regions(), inputs)
                : TripMatrix.empty(strata.regions().size()));
    if (members.isEmpty()) {
      inputs.warn(node.place(), "nobody belongs to '" + name + "', by its 'ages' and 'share'.");
    }
    return new ShuffledGroups(name, strata, members, sizes, byAge);
  }
}
