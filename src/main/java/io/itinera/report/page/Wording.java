package io.itinera.report.page;

import io.itinera.calibrate.observation.Cadence;
import io.itinera.model.Scenario;
import io.itinera.model.people.Regions;
import io.itinera.stats.Summary;
import io.itinera.table.Numbers;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Phrases that reports and terminal summaries share. */
public final class Wording {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);

  private Wording() {}

  public static String date(LocalDate date) {
    return DATE.format(date);
  }

  public static String count(long number, String noun) {
    return Numbers.readable((double) number) + " " + noun + (number == 1 ? "" : "s");
  }

  public static String period(int days) {
    return days == 7 ? "week" : "day";
  }

  /** Null stands for uneven spans. */
  public static String period(@Nullable Cadence cadence) {
    return cadence == null ? "uneven" : cadence.label();
  }

  public static String percent(double share) {
    return Double.isFinite(share)
        ? Numbers.significant(100 * share, Math.abs(share) < 0.1 ? 2 : 3) + "%"
        : "n/a";
  }

  public static String range(double low, double high) {
    return Numbers.readable(low) + " to " + Numbers.readable(high);
  }

  /** The median, with the central 95% where there is any spread. */
  public static String estimate(Summary summary) {
    return withSpread(summary.q50(), summary);
  }

  /** Likewise with the mean. */
  public static String mean(Summary summary) {
    return withSpread(summary.mean(), summary);
  }

  private static String withSpread(double centre, Summary summary) {
    return Numbers.readable(centre)
        + (summary.q025() == summary.q975()
            ? ""
            : " (" + range(summary.q025(), summary.q975()) + ")");
  }

  public static String region(Regions regions, int region) {
    if (region == regions.size()) {
      return regions.size() == 1 ? regions.get(0).name() : "All regions";
    }
    return regions.get(region).name();
  }

  /** Who, where and when. */
  public static String setting(Scenario scenario) {
    return Numbers.readable(scenario.regions().people())
        + " people in "
        + count(scenario.regions().size(), "region")
        + ", "
        + date(scenario.timeline().start())
        + " to "
        + date(scenario.timeline().last());
  }

  /** What a command prints when it is done. */
  public static String summary(
      String name, String method, String finding, List<List<String>> table, List<String> cautions) {
    return Stream.of(
            name + "\n" + method + "\n",
            finding + "\n",
            aligned(table),
            cautions.stream()
                .map(caution -> "Caution: " + caution + "\n")
                .collect(Collectors.joining()))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  /** A table for a terminal: text to the left in the first column, the rest to the right. */
  private static String aligned(List<List<String>> rows) {
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        int column = i;
        String padding =
            " "
                .repeat(
                    rows.stream().mapToInt(other -> other.get(column).length()).max().orElse(0)
                        - row.get(i).length());
        text.append("  ").append(i == 0 ? row.get(i) + padding : padding + row.get(i));
      }
      text.append('\n');
    }
    return text.toString();
  }
}
