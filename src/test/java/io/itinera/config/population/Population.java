package io.itinera.config.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.itinera.Fixtures;
import io.itinera.config.document.Documents;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.AgesReader;
import io.itinera.config.people.RegionsReader;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.AgeMixing;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Groups;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/** Some regions and ages, from which tests read settings and list their groups. */
final class Population {
  final Inputs inputs = Fixtures.inputs();
  final Strata strata;

  Population(String regions, String ages) {
    strata = AgesReader.read(node(ages), RegionsReader.read(node(regions), inputs), inputs);
  }

  /** With equal contacts between the groups, which are written as a map's entries. */
  static String ages(String groups, String more) {
    int size = groups.split(",", -1).length;
    return "{groups: {%s}, contacts: %s, %s}"
        .formatted(groups, Collections.nCopies(size, Collections.nCopies(size, 1)), more);
  }

  private static Node node(String yaml) {
    return Documents.parse(yaml, "test");
  }

  Groups households(String yaml) {
    return GroupsReader.read("home", node(yaml), true, strata, inputs);
  }

  Groups groups(String name, String yaml) {
    return GroupsReader.read(name, node(yaml), false, strata, inputs);
  }

  /** Gives each group's place and its members' strata. */
  static void forEach(Groups groups, ObjIntConsumer<int[]> action) {
    GroupCursor cursor = new GroupCursor();
    for (int number = 0; number < groups.count(); number++) {
      groups.get(number, cursor);
      int[] homes = new int[cursor.size];
      for (int index = 0; index < homes.length; index++) {
        groups.member(cursor, index);
        homes[index] = cursor.stratum;
      }
      action.accept(homes, cursor.place);
    }
  }

  /** Each person's group, or -1, once all of the interface's answers are seen to agree. */
  int[] checked(Groups groups) {
    int[] groupOf = new int[strata.regions().people()];
    Arrays.fill(groupOf, -1);
    int[] bySize = new int[groups.countsBySize().length];
    Map<List<Integer>, Integer> members = new HashMap<>();
    GroupCursor cursor = new GroupCursor();
    GroupCursor found = new GroupCursor();
    int wrong = 0;
    for (int number = 0; number < groups.count(); number++) {
      groups.get(number, cursor);
      bySize[cursor.size]++;
      for (int index = 0; index < cursor.size; index++) {
        int person = groups.member(cursor, index);
        boolean right =
            groupOf[person] < 0
                && cursor.number == number
                && cursor.stratum == strata.homeOf(person)
                && groups.find(person, cursor.stratum, found)
                && found.number == number
                && found.size == cursor.size
                && found.place == cursor.place
                && found.own == index
                && groups.member(found, index) == person;
        wrong += right ? 0 : 1;
        groupOf[person] = number;
        members.merge(List.of(cursor.stratum, cursor.place), 1, Integer::sum);
      }
    }
    for (int person = 0; person < groupOf.length; person++) {
      wrong += groupOf[person] < 0 && groups.find(person, strata.homeOf(person), found) ? 1 : 0;
    }
    assertThat(wrong).as("people who are not found where they are listed").isZero();
    assertThat(bySize).isEqualTo(groups.countsBySize());
    assertThat(bySize[0]).isZero();
    assertThat(groups.members()).isSortedAccordingTo(Comparator.comparing(Groups.Members::stratum));
    assertThat(
            groups.members().stream()
                .collect(
                    Collectors.toMap(
                        cell -> List.of(cell.stratum(), cell.place()), Groups.Members::people)))
        .isEqualTo(members);
    assertMixingCountsEverybodyWithCompany(groups);
    return groupOf;
  }

  private void assertMixingCountsEverybodyWithCompany(Groups groups) {
    double[] bySize = new double[Math.max(2, groups.countsBySize().length)];
    for (AgeMixing mixing : groups.mixing(strata)) {
      for (int k = 0; k < mixing.sizes().length; k++) {
        bySize[mixing.sizes()[k]] += mixing.members()[k];
      }
      assertThat(Arrays.stream(mixing.contacts()).mapToDouble(StatUtils::sum).sum())
          .isCloseTo(StatUtils.sum(mixing.members()), withinPercentage(1e-6));
    }
    for (int size = 2; size < bySize.length; size++) {
      assertThat(bySize[size]).isEqualTo((double) size * groups.countsBySize()[size]);
    }
  }
}
