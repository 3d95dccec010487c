package io.itinera.report.check;

import io.itinera.model.people.Strata;
import io.itinera.model.setting.Groups;
import io.itinera.model.setting.Setting;
import io.itinera.report.page.Wording;
import io.itinera.table.Numbers;
import java.util.stream.IntStream;

/** A setting's groups, in words. */
final class SettingSummary {
  private SettingSummary() {}

  static String of(Setting setting, Strata strata) {
    Groups groups = setting.groups();
    if (groups.count() == 0) {
      return "no groups";
    }
    long members = 0;
    long commuters = 0;
    for (Groups.Members some : groups.members()) {
      members += some.people();
      commuters += some.place() == strata.region(some.stratum()) ? 0 : some.people();
    }
    int[] counts = groups.countsBySize();
    int smallest =
        IntStream.range(1, counts.length)
            .filter(size -> counts[size] > 0)
            .findFirst()
            .orElseThrow();
    return Wording.count(
            groups.count(), setting.kind() == Setting.Kind.HOUSEHOLD ? "household" : "group")
        + " of "
        + (smallest == counts.length - 1
            ? Numbers.readable(smallest)
            : Wording.range(smallest, counts.length - 1)
                + " (mean "
                + Numbers.readable((double) members / groups.count())
                + ")")
        + ", with "
        + Wording.count(members, "member")
        + (commuters == 0 ? "" : " and, among them, " + Wording.count(commuters, "commuter"));
  }
}
