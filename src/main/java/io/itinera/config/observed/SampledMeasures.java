package io.itinera.config.observed;

import io.itinera.BadInputException;
import io.itinera.config.document.Node;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import io.itinera.problem.Spelling;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a table of shares looks for, and among whom: states among the living or other states, or
 * counts among counts.
 */
record SampledMeasures(String label, List<Integer> sought, List<Integer> among) {
  static SampledMeasures read(Node share, Scenario scenario) {
    if (share.has("states") == share.has("counts")) {
      throw share.problem(
          "a share needs either 'states' or 'counts'",
          "Write {states: [R]}, or {counts: cases_alpha, among: cases}.");
    }
    Measures measures = scenario.measures();
    boolean flows = share.has("counts");
    List<Integer> named = named(share.get(flows ? "counts" : "states"), flows, scenario);
    String label = named.stream().map(measures.names()::get).collect(Collectors.joining("+"));
    if (flows) {
      List<Integer> among = named(share.get("among"), true, scenario);
      checkPart(named, among, share, scenario);
      return new SampledMeasures(label, named, among);
    }
    List<Integer> sought = members(named, measures);
    List<Integer> among =
        share.has("among")
            ? members(named(share.get("among"), false, scenario), measures)
            : IntStream.range(0, measures.states())
                .filter(state -> !scenario.disease().dead().contains(state))
                .boxed()
                .toList();
    if (!among.containsAll(sought)) {
      throw notPart(share, label);
    }
    return new SampledMeasures(label, sought, among);
  }

  private static List<Integer> named(Node list, boolean flows, Scenario scenario) {
    if (list.items().isEmpty()) {
      throw list.problem(
          flows ? "no count is listed" : "no state is listed",
          "Name those that test positive, as in states: [R].");
    }
    Measures measures = scenario.measures();
    String[] options =
        flows
            ? Stream.concat(Stream.of(Measures.INFECTIONS), scenario.disease().counts().stream())
                .toArray(String[]::new)
            : measures.names().stream()
                .filter(scenario.disease()::countsPeople)
                .toArray(String[]::new);
    Set<Integer> named = new TreeSet<>();
    for (Node name : list.items()) {
      int measure = measures.find(name.choice(flows ? "count" : "state", options));
      if (measures.members(measure).anyMatch(scenario.disease().dead()::contains)) {
        throw name.problem("the dead are not sampled", "Remove '" + name.text() + "'.");
      }
      named.add(measure);
    }
    return List.copyOf(named);
  }

  private static List<Integer> members(List<Integer> named, Measures measures) {
    return named.stream().flatMapToInt(measures::members).distinct().sorted().boxed().toList();
  }

  /** No event may add more to what is sought than to what is sampled. */
  private static void checkPart(
      List<Integer> sought, List<Integer> among, Node share, Scenario scenario) {
    Measures measures = scenario.measures();
    Stream.concat(
            scenario.disease().infections().stream()
                .map(one -> Stream.concat(Stream.of(Measures.INFECTIONS), one.counts().stream())),
            scenario.disease().transitions().stream().map(way -> way.counts().stream()))
        .map(counts -> counts.map(measures::find).toList())
        .filter(
            counts ->
                counts.stream().filter(sought::contains).count()
                    > counts.stream().filter(among::contains).count())
        .findFirst()
        .ifPresent(
            counts -> {
              throw notPart(
                  share,
                  Spelling.list(
                      counts.stream()
                          .filter(sought::contains)
                          .map(measures.names()::get)
                          .toList()));
            });
  }

  private static BadInputException notPart(Node share, String what) {
    return share
        .get("among")
        .problem(
            "what is sampled does not include " + what,
            "List under 'among' everybody who may be tested, the positive too.");
  }
}
