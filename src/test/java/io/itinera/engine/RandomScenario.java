package io.itinera.engine;

import io.itinera.Fixtures;
import io.itinera.model.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small made-up scenario that a seed picks, as keys that a test can change. */
final class RandomScenario {
  static final int DAYS = 21;

  final Map<String, String> keys = new LinkedHashMap<>();
  final List<String> regions = new ArrayList<>();
  final String movement;
  final boolean aged;
  private final Random random;

  RandomScenario(long seed) {
    random = new Random(seed);
    movement = pick("visit", "trip, perTrip: 0.7", "relocate");
    aged = random.nextBoolean();
    Stream.of("b", "d", "f")
        .forEach(
            id ->
                regions.add("{id: '%s', population: %d}".formatted(id, 150 + random.nextInt(300))));
    keys.put("days", "" + DAYS);
    keys.put(
        "mobility",
        "{movement: %s, symmetrise: true, rows: [{origin: 'b', destination: 'd', trips: %d}, {origin: 'd', destination: 'f', trips: %d}]}"
            .formatted(movement, 10 + random.nextInt(50), 10 + random.nextInt(50)));
    keys.put(
        "disease",
        "{states: [S, E, I, R, D], %s infection: {from: S, to: E, by: {I: beta}, infectiousness: %s}, transitions: [{from: E, to: I, counts: cases, %s}, {from: I, to: R, rate: gamma}, {from: I, to: D, rate: 0.02}%s]}"
            .formatted(
                pick("", "mixing: [S, E, I, R],"),
                pick("null", "{shape: 2}"),
                pick("rate: 0.5", "duration: {distribution: gamma, mean: 2, shape: 2}"),
                pick("", ", {from: R, to: S, rate: 0.1}")));
    keys.put(
        "parameters",
        "{beta: '%s', gamma: '%s'}"
            .formatted(
                pick("0.7", "0.8 - 0.3 * weekend", "0.5 + t / 60"), pick("0.25", "0.2 + t / 200")));
    keys.put("initial", "[{region: 'b', state: I, count: 12}, {region: 'f', state: E, count: 6}]");
    keys.put("imports", pick("[]", "[{region: 'd', rate: 0.5}]"));
    keys.put(
        "reporting",
        pick(
            "{}",
            "{cases: {probability: 0.6, delay: {distribution: fixed, mean: 2.5}}}",
            "{cases: {dispersion: 0.2}}"));
    if (aged) {
      keys.put("ages", "{groups: {young: 0.5, old: 0.5}, contacts: [[6, 2], [2, 3]]}");
    }
  }

  String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  /** Makes its rates depend on the run, in one of several ways. */
  RandomScenario drifting() {
    keys.put(
        "drift",
        "{wander: {sd: 0.3, days: %s, keep: 0.7, toward: '%s'}}"
            .formatted(pick("3", "7"), pick("1", "population / max(1, last(S))")));
    keys.put(
        "parameters",
        "{beta: '%s', gamma: '%s'}"
            .formatted(
                pick(
                    "0.7 * wander",
                    "(0.8 - 0.3 * weekend) * wander",
                    "wander / (1 + last(cases, 4) / 9)"),
                pick("0.25", "0.25 / sqrt(wander)")));
    return this;
  }

  /** An intervention, without its dates, that any engine can run. */
  String policy() {
    return pick(
        "contacts: {scale: 0.4}",
        "contacts: {scale: 1.5}, regions: ['d']",
        "mobility: {scale: 0.1}",
        "mobility: {cordon: ['b']}",
        "imports: {rate: 3}",
        "parameters: {gamma: 0.9}",
        "parameters: {beta: {scale: 0.3}}, regions: ['b']",
        "contacts: {scale: 0.3}, trigger: {measure: cases, on: 900, off: 400, delay: 1}",
        "parameters: {beta: 0.1}, trigger: {measure: I, on: 900, days: 3}");
  }

  String personalPolicy() {
    return pick(
        "vaccination: {dosesPerDay: 22.5, to: R, efficacy: 0.8, delay: 2, uptake: 0.7}",
        "stayHome: {states: [I], compliance: 0.5}",
        "testing: {states: [I], probability: 0.3, days: 4, tracing: {probability: 0.7, delay: 2}}");
  }

  String yaml() {
    return "regions: "
        + regions
        + "\n"
        + keys.entrySet().stream()
            .map(entry -> entry.getKey() + ": " + entry.getValue() + "\n")
            .collect(Collectors.joining());
  }

  Scenario with(String... assignments) {
    return Fixtures.scenario(yaml(), assignments);
  }

  /** The first days' states and infections in some regions. */
  static double[] values(Trajectory run, int days, int... regions) {
    return IntStream.range(0, days)
        .boxed()
        .flatMapToDouble(
            day ->
                Arrays.stream(regions)
                    .boxed()
                    .flatMapToDouble(
                        region ->
                            IntStream.range(0, 9)
                                .mapToDouble(measure -> run.get(day, region, measure))))
        .toArray();
  }
}
