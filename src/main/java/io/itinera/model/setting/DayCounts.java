package io.itinera.model.setting;

import java.util.List;
import java.util.stream.Stream;

/** The names of the measures that count what interventions cost, in person-days. */
public final class DayCounts {
  public static final String ISOLATED = "daysIsolated";
  public static final String QUARANTINED = "daysQuarantined";

  /** Out of school, work and any other setting of groups, on days when it is open. */
  public static final String LOST = "daysLost";

  private DayCounts() {}

  public static String lostIn(Setting setting) {
    return LOST + "." + setting.name();
  }

  /** Of the days lost: their sum, and each setting's. None if there is nothing to miss. */
  public static List<String> lost(List<Setting> settings) {
    List<String> each =
        settings.stream()
            .filter(setting -> setting.kind() == Setting.Kind.GROUP)
            .map(DayCounts::lostIn)
            .toList();
    return each.isEmpty() ? each : Stream.concat(Stream.of(LOST), each.stream()).toList();
  }
}
