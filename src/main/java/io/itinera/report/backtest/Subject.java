package io.itinera.report.backtest;

import io.itinera.calibrate.backtest.Scorecard;
import io.itinera.model.people.Regions;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** A measure, by region or in all: what one line of scores is about. */
record Subject(String measure, String level, Predicate<Scorecard.Task> tasks) {
  /** Those that were scored, with the regions' own series first. */
  static List<Subject> all(Scorecard scores) {
    return scores.of(Scorecard.OURS).keySet().stream()
        .map(task -> List.of(task.measure(), scores.level(task)))
        .distinct()
        .sorted(Comparator.comparing(key -> key.get(1).equals(Regions.ALL)))
        .map(
            key ->
                new Subject(
                    key.get(0),
                    key.get(1),
                    task ->
                        task.measure().equals(key.get(0)) && scores.level(task).equals(key.get(1))))
        .toList();
  }

  String label() {
    return measure + (level.equals(Regions.ALL) ? "" : " by region");
  }
}
