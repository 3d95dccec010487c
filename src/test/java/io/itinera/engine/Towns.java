package io.itinera.engine;

import io.itinera.Fixtures;
import io.itinera.model.Scenario;

/** Three made-up towns with lopsided flows that change on day 8, and two diseases for them. */
public final class Towns {
  public static final String SIMPLE =
      """
      disease: seir
      parameters: {beta: 0.8, sigma: 0.7, gamma: 0.35}
      initial: [{region: a, state: I, count: 6 * SCALE}]
      """;

  /** Durations, branching, waning, a state that does not mix, imports, and rates that vary. */
  public static final String INTRICATE =
      """
      disease:
        states: [S, E, I, H, R, D]
        mixing: [S, E, I, R]
        infection: {from: S, to: E, by: {E: 0.1, I: beta}}
        transitions:
          - {from: E, to: I, probability: 0.8, duration: {distribution: gamma, mean: 2, shape: 3}, counts: cases}
          - {from: E, to: R, duration: {distribution: exponential, mean: 1}}
          - {from: I, to: R, rate: gamma}
          - {from: I, to: H, rate: 0.15}
          - {from: H, to: D, rate: 0.1, counts: deaths}
          - {from: H, to: R, rate: 0.1}
          - {from: R, to: S, rate: 0.08}
      parameters:
        beta: {a: 1.2 - 0.5 * weekend, default: 0.7 + t / 50}
        gamma: {b: 0.4, default: 0.1 + t / 100}
      initial: [{region: a, state: I, count: 6 * SCALE}, {region: b, state: D, count: 20 * SCALE}]
      imports: [{region: c, rate: 0.4 * SCALE, from: 2021-01-06, to: 2021-01-20}]
      """;

  private Towns() {}

  /** The towns have 360 people for each unit of scale. */
  public static String yaml(String movement, String disease, int scale) {
    String options =
        movement.equals("visit")
            ? "away: 0.4"
            : movement.equals("trip") ? "perTrip: 0.8" : "symmetrise: false";
    return ("""
    days: 24
    regions: [{id: a, population: 100 * SCALE}, {id: b, population: 180 * SCALE}, {id: c, population: 80 * SCALE}]
    mobility:
      movement: %s
      %s
      rows:
        - {date: 2021-01-04, origin: a, destination: a, trips: 30 * SCALE}
        - {date: 2021-01-04, origin: a, destination: b, trips: 20 * SCALE}
        - {date: 2021-01-04, origin: a, destination: c, trips: 2 * SCALE}
        - {date: 2021-01-04, origin: b, destination: a, trips: 14 * SCALE}
        - {date: 2021-01-04, origin: b, destination: c, trips: 8 * SCALE}
        - {date: 2021-01-04, origin: c, destination: a, trips: 9 * SCALE}
        - {date: 2021-01-12, origin: a, destination: c, trips: 6 * SCALE}
        - {date: 2021-01-12, origin: b, destination: a, trips: 5 * SCALE}
        - {date: 2021-01-12, origin: c, destination: b, trips: 5 * SCALE}
    """
                .formatted(movement, options)
            + disease)
        .replace("SCALE", Integer.toString(scale));
  }

  public static Scenario of(String movement, String disease, int scale, String... assignments) {
    return Fixtures.scenario(yaml(movement, disease, scale), assignments);
  }
}
