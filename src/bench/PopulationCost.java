package io.itinera.bench;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.AgesReader;
import io.itinera.config.people.RegionsReader;
import io.itinera.config.population.GroupsReader;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Groups;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The processor time to make each setting of a file, and to find a member and another of theirs.
 */
final class PopulationCost {
  private static final int CONTACTS = 1 << 20;

  private PopulationCost() {}

  public static void main(String[] arguments) {
    Inputs inputs = new Inputs(Inputs.usualDataFolder());
    Node root = inputs.document(Path.of(arguments[0]));
    double began = seconds();
    Strata strata =
        AgesReader.read(root.get("ages"), RegionsReader.read(root.get("regions"), inputs), inputs);
    System.out.printf("%,d people, read in %.1f s%n", strata.regions().people(), seconds() - began);
    root.get("settings")
        .entries()
        .forEach(
            (name, node) -> {
              double start = seconds();
              Groups groups = GroupsReader.read(name, node, name.equals("home"), strata, inputs);
              System.out.printf(
                  "%s: made in %.1f s, %.1f MB, %.0f ns a contact%n",
                  name, seconds() - start, groups.bytes() / 1e6, nanoseconds(groups, strata));
            });
  }

  private static double seconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  /** The best of some rounds, over members taken at random from the whole country. */
  private static double nanoseconds(Groups groups, Strata strata) {
    SplittableRandom random = new SplittableRandom(1);
    GroupCursor cursor = new GroupCursor();
    int[] people =
        random
            .ints(0, strata.regions().people())
            .filter(person -> groups.find(person, strata.homeOf(person), cursor))
            .limit(CONTACTS)
            .toArray();
    int[] homes = Arrays.stream(people).map(strata::homeOf).toArray();
    int[] draws = random.ints(CONTACTS, 0, Integer.MAX_VALUE).toArray();
    int[] met = new int[CONTACTS];
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 10; round++) {
      double start = seconds();
      for (int k = 0; k < CONTACTS; k++) {
        groups.find(people[k], homes[k], cursor);
        met[k] = groups.member(cursor, (int) ((long) draws[k] * cursor.size >>> 31));
      }
      best = Math.min(best, seconds() - start);
    }
    return 1e9 * best / CONTACTS;
  }
}
