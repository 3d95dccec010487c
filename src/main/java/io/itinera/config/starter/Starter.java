package io.itinera.config.starter;

import static java.util.Objects.requireNonNull;

import io.itinera.calibrate.observation.Cadence;
import io.itinera.config.counts.DatedTable;
import io.itinera.config.document.Inputs;
import io.itinera.config.people.RegionsReader;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A drifting SEIR for a user's tables, in which each observed column is a delayed, thinned copy of
 * infections.
 */
public final class Starter {
  private static final double STAGE_DAYS = 2.5;
  private static final int FORECAST_DAYS = 28;

  /** Up to so many reports, a filter of agents takes seconds. */
  private static final double MOST_FOR_AGENTS = 100_000;

  private final StarterTables tables;
  private final Path folder;
  private final Inputs inputs;
  private final Regions regions;
  private final FirstCounts counts;
  private final String main;
  private final SortedMap<Integer, NavigableMap<LocalDate, Double>> byRegion;
  private final boolean regional;
  private final LocalDate start;
  private final LocalDate fitFrom;
  private final double attackRate;
  private final double reported;

  /** {@code from} is the first day of the run; null to begin a little before the first count. */
  public Starter(StarterTables tables, @Nullable LocalDate from, Path folder, Inputs inputs) {
    this.tables = tables;
    this.folder = folder;
    this.inputs = inputs;
    regions = RegionsReader.read(tables.regions(), inputs.fork());
    counts = FirstCounts.read(tables.observed(), regions, inputs);
    main = counts.columns().keySet().iterator().next();
    byRegion = requireNonNull(counts.columns().get(main));
    regional =
        !tables.observed().flag("sumRegions")
            && counts.columns().values().stream()
                .noneMatch(series -> series.containsKey(DatedTable.NO_REGION));
    // The first infections' reports take about this long to come in.
    int lead =
        7
            * (int)
                Math.ceil(
                    1.5
                        * counts.columns().keySet().stream()
                            .mapToInt(this::delay)
                            .max()
                            .orElseThrow()
                        / 7);
    start = from != null ? from : counts.firstDate().minusDays(lead);
    fitFrom = start.plusDays(lead);
    if (fitFrom.plusDays(6).isAfter(counts.lastDate())) {
      throw Place.of(from != null ? "--from" : "--observed")
          .problem(
              "the counts end on "
                  + counts.lastDate()
                  + ", which leaves no whole week from "
                  + fitFrom
                  + " on to fit",
              "Start earlier, or give more counts.");
    }
    attackRate =
        byRegion.entrySet().stream()
            .mapToDouble(
                rows ->
                    FirstCounts.sum(rows.getValue().tailMap(start))
                        / Math.max(
                            1,
                            rows.getKey() == DatedTable.NO_REGION
                                ? regions.people()
                                : regions.population(rows.getKey())))
            .max()
            .orElseThrow();
    reported = attackRate < 0.25 ? 0.5 : 0.95;
  }

  /** The mean days from becoming infectious to the report. */
  private int delay(String measure) {
    return measure.matches(
            "(?i).*(death|dead|died|fatal|d[e\u00e9]c[e\u00e8]s|defunc|fallec|muert|morti|todes|verstorb).*")
        ? 18
        : measure.equals(main) ? 3 : 8;
  }

  private static String number(double value) {
    return Numbers.significant(value, 3);
  }

  /** Between single quotes, YAML takes everything as text. */
  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  public String scenario() {
    double reports =
        byRegion.values().stream().mapToDouble(rows -> FirstCounts.sum(rows.tailMap(start))).sum();
    List<String> others = counts.columns().keySet().stream().skip(1).toList();
    boolean monthly = counts.cadence() == Cadence.MONTH;
    String by = regional ? "" : ", by: all";
    StringBuilder text =
        new StringBuilder(
            """
            # A drifting SEIR, as a start. Its numbers are assumptions, and not findings: change those that you know better.
            # The drift makes up for most of them in a forecast, but R_t and any counterfactual depend on them.
            format: 1
            name: %s
            start: %s
            days: %d # to %s after the last count
            engine: %s
            """
                .formatted(
                    quoted("A drifting SEIR for " + main),
                    start,
                    ChronoUnit.DAYS.between(start, counts.lastDate())
                        + 1
                        + (monthly ? 2 * Cadence.MONTH.days() : FORECAST_DAYS),
                    monthly ? "two months" : "four weeks",
                    reports <= MOST_FOR_AGENTS
                        ? "fast # an agent for each person"
                        : "mean-field # quicker with so many infections; 'fast' has an agent for"
                            + " each person"));
    text.append(StarterTables.written("regions", tables.regions(), folder, inputs));
    if (!tables.mobility().isEmpty()) {
      text.append(
              "# Unless a movement is given, a trip is a day's visit, at which a third of the"
                  + " contacts are made.\n")
          .append(StarterTables.written("mobility", tables.mobility(), folder, inputs));
    }
    text.append(
        """
        disease:
          states: [S, E, I, R]
          infection: {from: S, to: E, by: {I: beta}}
          transitions: # a generation takes latentDays + infectiousDays
            - {from: E, to: I, rate: 1 / latentDays, counts: [%s]}
            - {from: I, to: R, rate: 1 / infectiousDays}
        """
            .formatted(
                counts.columns().keySet().stream()
                    .map(Starter::quoted)
                    .collect(Collectors.joining(", "))));
    text.append(
        attackRate < 0.25
            ? ""
            : "    - {from: R, to: S, rate: 1 / 180} # there are too many counts for immunity to"
                + " last\n");
    text.append(
        """
        parameters:
          latentDays: %s
          infectiousDays: %s
          beta: wander / infectiousDays # so that wander is R0
          # R_t settles near 1, and a little lower the further prevalence is above its mean of nine months.
          settled: 0.96 * ((1 + last(I, 273)) / (1 + last(I))) ^ 0.06
        drift:
          # Each week R_t moves by about 16%%, now and then by far more, and keeps 60%% of its distance from that level.
          wander:
            {sd: 0.16, keep: 0.6, first: 0.2, tails: 4%s, toward: "settled * population / max(1, last(S))"}
          seeds: {sd: 0, first: 0.7, days: 36525%s} # the first cases are known to a factor of two or so
        """
            .formatted(
                number(STAGE_DAYS),
                number(STAGE_DAYS),
                regional && regions.size() > 1 ? ", shared: 0.5" : by,
                by));
    others.forEach(
        name ->
            text.append(
                "  %s_share: {sd: 0.25, keep: 0.97, first: 1%s} # the share of infections that it counts changes too\n"
                    .formatted(name, by)));
    text.append("initial: # as many as would give the first week's counts\n");
    byRegion.forEach(
        (region, rows) ->
            Stream.of("E", "I")
                .filter(
                    state ->
                        region == DatedTable.NO_REGION
                            || !byRegion.containsKey(DatedTable.NO_REGION))
                .forEach(
                    state ->
                        text.append(
                            "  - {region: %s, state: %s, count: %s * seeds}\n"
                                .formatted(
                                    region == DatedTable.NO_REGION
                                        ? Regions.ALL
                                        : quoted(regions.id(region)),
                                    state,
                                    number(counts.perDay(rows, start) * STAGE_DAYS / reported)))));
    text.append(
        "imports: # a few from outside, so that an epidemic that has died out can come back\n");
    IntStream.range(0, regions.size())
        .filter(region -> regions.population(region) > 0)
        .forEach(
            region ->
                text.append(
                    "  - {region: %s, rate: 0.05}\n".formatted(quoted(regions.id(region)))));
    text.append(
        "reporting: # the dispersion is a day's; a week's count has about a seventh of it\n");
    text.append(layer(main, number(reported), 0.1));
    others.forEach(
        name ->
            text.append(
                layer(
                    name,
                    "\"min(1, %s * %s_share)\""
                        .formatted(
                            number(
                                Math.min(
                                    1,
                                    reported
                                        * (firstPerDay(name) + 0.1)
                                        / (firstPerDay(main) + 0.1))),
                            name),
                    0.15)));
    return text.toString();
  }

  private double firstPerDay(String measure) {
    return requireNonNull(counts.columns().get(measure)).values().stream()
        .mapToDouble(rows -> counts.perDay(rows, fitFrom))
        .sum();
  }

  private String layer(String measure, String probability, double dispersion) {
    return "  %s: {probability: %s, delay: {distribution: gamma, mean: %d, sd: %d}, dispersion: %s}\n"
        .formatted(
            quoted(measure),
            probability,
            delay(measure),
            (delay(measure) + 1) / 2,
            number(dispersion));
  }

  public String calibration() {
    return "# Follows the counts "
        + (counts.cadence() == Cadence.WEEK ? "week by week" : "period by period")
        + ".  'calibrate' forecasts from the last, and 'backtest'"
        + " shows how such forecasts have done.\n"
        + "format: 1\n"
        + "scenario: scenario.yaml\n"
        + (counts.assumedWeeks()
            ? "# The rows are a week apart, so each is taken as the week that begins on its date."
                + " If it ends then, add dated: last.\n"
            : "")
        + StarterTables.written("observed", counts.table(), folder, inputs)
        + """
        fit: {from: %s} # once the first infections' reports have come in
        method: particle-filter
        particles: 500
        replicates: 500 # runs behind each band
        """
            .formatted(fitFrom);
  }
}
