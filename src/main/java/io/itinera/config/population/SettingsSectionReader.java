package io.itinera.config.population;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.PeopleTable;
import io.itinera.model.disease.Route;
import io.itinera.model.expression.Expression;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.Groups;
import io.itinera.model.setting.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code settings}: where contacts are made, besides the community. */
public final class SettingsSectionReader {
  private static final List<String> OWN_KEYS = List.of("kind", "weight", "weekdays", "crowding");
  private static final int MOST = 30;

  private SettingsSectionReader() {}

  /** None if the section is absent. Otherwise the community is first, whether listed or not. */
  public static List<Setting> read(Node section, Strata strata, Inputs inputs) {
    if (section.entries().isEmpty()) {
      return List.of();
    }

    if (section.entries().size() > MOST) {
      throw section.problem(
          "there are more than " + MOST + " settings",
          "A setting is a kind of group, such as all schools. Join some.");
    }
    List<Setting> settings = new ArrayList<>();
    Node community = section.orEmpty(Setting.COMMUNITY_NAME).allow("weight", "weekdays");
    settings.add(setting(Setting.COMMUNITY_NAME, Setting.Kind.COMMUNITY, null, community, inputs));
    inputs.problems.each(
        section.without(Setting.COMMUNITY_NAME).entries().entrySet(),
        entry -> settings.add(grouped(entry.getKey(), entry.getValue(), strata, inputs)));
    refuseNestedHouseholds(section, settings);
    return List.copyOf(settings);
  }

  /** Households are laid out in the order of people's ids, so two such settings would be alike. */
  private static void refuseNestedHouseholds(Node section, List<Setting> settings) {
    List<Setting> made =
        settings.stream()
            .filter(one -> one.kind() == Setting.Kind.HOUSEHOLD)
            .filter(one -> !section.get(one.name()).has(PeopleTable.KEY))
            .toList();
    if (made.size() > 1) {
      throw made.get(1)
          .place()
          .problem(
              "these households would have much the same members as those of '"
                  + made.get(0).name()
                  + "'",
              "Use kind: group for people who meet besides at home, or list both settings' members"
                  + " in a table of 'people'.");
    }
  }

  private static Setting grouped(String name, Node node, Strata strata, Inputs inputs) {
    if (!Expression.isName(name)
        || name.equals("reported")
        || Arrays.stream(Route.values()).anyMatch(route -> route.label().equals(name))) {
      throw node.problem(
          "'" + name + "' cannot name a setting",
          "Use letters, digits and _, beginning with a letter, and not local, travel, imported or"
              + " reported.");
    }
    node.allow(Stream.concat(OWN_KEYS.stream(), GroupsReader.KEYS.stream()).toList());
    boolean household = node.get("kind").choice("kind", "household", "group").equals("household");
    Node structure = node;
    for (String key : node.entries().keySet()) {
      structure = GroupsReader.KEYS.contains(key) ? structure : structure.without(key);
    }
    Groups groups = GroupsReader.read(name, structure, household, strata, inputs);
    return setting(
        name,
        household ? Setting.Kind.HOUSEHOLD : Setting.Kind.GROUP,
        Setting.Membership.of(groups, strata),
        node,
        inputs);
  }

  private static Setting setting(
      String name,
      Setting.Kind kind,
      Setting.@Nullable Membership membership,
      Node node,
      Inputs inputs) {
    List<Expression> weekdays = node.weekdays("factors").stream().map(inputs::expression).toList();
    return new Setting(
        name,
        kind,
        membership,
        inputs.expression(node, "weight", 1),
        weekdays,
        inputs.expression(node, "crowding", 0),
        node.place());
  }
}
