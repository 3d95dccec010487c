package io.itinera.experiment.goal;

import io.itinera.engine.Trajectory;
import io.itinera.engine.core.Policy;
import io.itinera.engine.day.Conditions;
import io.itinera.model.Model;
import io.itinera.model.intervention.Intervention;
import io.itinera.model.intervention.Rule;
import io.itinera.model.people.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * When one intervention was in force in one run.
 *
 * @param residents those of its regions and ages
 * @param covered by day, how many of them were under it
 */
record Coverage(double residents, double[] covered) {
  /** Its name as an expression can spell it, or else its place in the file. */
  static String label(Intervention one) {
    return one.name().isEmpty()
        ? one.place().detail().replaceFirst("(?<=])\\.[^\\]]*$", "")
        : one.name().replaceAll("[^\\p{L}\\p{N}_]", "_");
  }

  /** By label, in the order written. */
  static Map<String, Coverage> of(Model model, Trajectory run) {
    List<Rule> rules = model.rules();
    List<Map<Integer, BitSet>> switched = switched(model, run);
    Map<String, List<Integer>> parts = new LinkedHashMap<>();
    for (int index = 0; index < rules.size(); index++) {
      parts
          .computeIfAbsent(
              label(model.scenario().interventions().get(index)), unused -> new ArrayList<>())
          .add(index);
    }
    Map<String, Coverage> all = new LinkedHashMap<>();
    parts.forEach(
        (label, indexes) -> {
          List<Rule> own = indexes.stream().map(rules::get).toList();
          double[] covered = new double[model.days()];
          List<BitSet> before = List.of();
          for (int day = 0; day < covered.length; day++) {
            List<BitSet> where = new ArrayList<>();
            for (Rule rule : own) {
              where.add(
                  rule.trigger() != null
                      ? switched.get(day).getOrDefault(rule.id(), new BitSet())
                      : rule.isOpen(day) ? rule.regions() : new BitSet());
            }
            covered[day] =
                where.equals(before) ? covered[day - 1] : people(model.strata(), own, where);
            before = where;
          }
          all.put(
              label,
              new Coverage(
                  people(model.strata(), own, own.stream().map(Rule::regions).toList()), covered));
        });
    return all;
  }

  /** By day and rule id, where it was in force. Empty if dates alone decide that. */
  private static List<Map<Integer, BitSet>> switched(Model model, Trajectory run) {
    if (model.rules().stream().allMatch(rule -> rule.trigger() == null)) {
      return List.of();
    }
    Policy policy = new Policy(model, run);
    List<Map<Integer, BitSet>> days = new ArrayList<>();
    while (days.size() < model.days()) {
      days.add(
          policy.nextDay().inForce().stream()
              .collect(Collectors.toMap(one -> one.rule().id(), Conditions.InForce::regions)));
    }
    return days;
  }

  private static double people(Strata strata, List<Rule> rules, List<BitSet> where) {
    return IntStream.range(0, strata.size())
        .filter(
            stratum ->
                IntStream.range(0, rules.size())
                    .anyMatch(
                        k ->
                            where.get(k).get(strata.region(stratum))
                                && rules.get(k).ages().get(strata.age(stratum))))
        .mapToDouble(strata::population)
        .sum();
  }

  double personDays() {
    return Arrays.stream(covered).sum();
  }

  /** For its average resident. */
  double days() {
    return personDays() / Math.max(1, residents);
  }

  double[] shares() {
    return Arrays.stream(covered).map(people -> people / Math.max(1, residents)).toArray();
  }
}
