package io.itinera.config.population;

import io.itinera.BadInputException;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.PeopleTable;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Strata;
import io.itinera.model.population.ListedGroups;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Groups;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Reads a setting's groups from a column of a table of people. */
final class ListedGroupsReader {
  static final List<String> KEYS = List.of(PeopleTable.KEY, "column");

  private final Node node;
  private final Strata strata;
  private final Inputs inputs;
  private final TableSource source;
  private final String column;
  private final int[] rows;
  private final long[] hashes;

  /** The first setting of a reading that lists its people. */
  private record First(String name, long fingerprint) {}

  ListedGroupsReader(String name, Node node, Strata strata, Inputs inputs) {
    this.node = node;
    this.strata = strata;
    this.inputs = inputs;
    source = new TableSource(node.get(PeopleTable.KEY), inputs);
    column = node.text("column", name);
    PeopleTable table = PeopleTable.of(source);
    hashes = table.groups(source, column);
    rows = table.rows(source, strata);
    long fingerprint = table.fingerprint(rows);
    First first =
        inputs.cached(First.class, List.of(strata, inputs), () -> new First(name, fingerprint));
    if (first.fingerprint() != fingerprint && !first.name().equals(name)) {
      inputs.warn(
          node.place(),
          "this table's people cannot be matched to those of '"
              + first.name()
              + "', except by region and age. Use one table, or give both the same column 'id'.");
    }
  }

  Groups read(boolean household) {
    int[] groupOf = number(household);
    Groups groups = new ListedGroups(strata, groupOf);
    GroupCursor cursor = new GroupCursor();
    int largest = groups.countsBySize().length - 1;
    // An id that stands for "none" makes one group that dwarfs the others.
    boolean dwarfs =
        largest > Math.max(50, groupOf.length / 20)
            && groups.count() > 20
            && groups.countsBySize()[largest] == 1
            && Arrays.stream(groups.countsBySize(), largest / 10, largest).sum() == 0;
    for (int person = 0; (household || dwarfs) && person < groupOf.length; person++) {
      if (groupOf[person] >= 0) {
        groups.get(groupOf[person], cursor);
        if (dwarfs && cursor.size == largest) {
          dwarfs = false;
          warnOfPlaceholder(person, largest);
        } else if (household && cursor.place != strata.regions().homeOf(person)) {
          throw scattered(person, cursor.place);
        }
      }
    }
    if (groups.count() == 0) {
      inputs.warn(node.place(), "the column '" + column + "' is empty, so there are no groups.");
    }
    return groups;
  }

  /** In order of their first members. Whoever has no household lives alone. */
  private int[] number(boolean household) {
    int[] groupOf = new int[rows.length];
    // An open-addressed table of each group's first member, plus 1. A map would take 80 bytes each.
    int[] firsts = new int[rows.length + rows.length / 2 + 1];
    int count = 0;
    for (int person = 0; person < rows.length; person++) {
      long hash = hashes[rows[person]];
      if (hash == PeopleTable.NO_GROUP) {
        groupOf[person] = household ? count++ : -1;
      } else {
        int slot = Math.floorMod(hash, firsts.length);
        while (firsts[slot] > 0 && hashes[rows[firsts[slot] - 1]] != hash) {
          slot = (slot + 1) % firsts.length;
        }
        groupOf[person] = firsts[slot] > 0 ? groupOf[firsts[slot] - 1] : count++;
        firsts[slot] = firsts[slot] > 0 ? firsts[slot] : person + 1;
      }
    }
    return groupOf;
  }

  private void warnOfPlaceholder(int person, int size) {
    Map.Entry<String, Place> cell = PeopleTable.cell(source, rows[person], column);
    inputs.warn(
        cell.getValue(),
        "the group '"
            + cell.getKey()
            + "' has "
            + Numbers.readable(size)
            + " members, ten times as many as any other. If that id means no group, give the table"
            + " na: ['"
            + cell.getKey()
            + "'].");
  }

  private BadInputException scattered(int person, int place) {
    Map.Entry<String, Place> cell = PeopleTable.cell(source, rows[person], column);
    return cell.getValue()
        .problem(
            "the household '"
                + cell.getKey()
                + "' has members in regions '"
                + strata.regions().id(strata.regions().homeOf(person))
                + "' and '"
                + strata.regions().id(place)
                + "'",
            "If each region numbers its own households, give the table columns: {household:"
                + " [region, "
                + column
                + "], region: region}, and say column: household. An id that means none goes in its"
                + " 'na'.");
  }
}
