package io.itinera.report.optimise;

import io.itinera.config.experiment.OptimisationFile;
import io.itinera.experiment.goal.Goal;
import io.itinera.experiment.optimise.Candidate;
import io.itinera.experiment.optimise.Optimum;
import io.itinera.experiment.optimise.ScoreSheet;
import io.itinera.model.disease.Measures;
import io.itinera.report.page.Chart;
import io.itinera.stats.Summary;
import io.itinera.table.Numbers;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The charts of an optimisation's page. */
record PolicyCharts(OptimisationFile file, Optimum optimum) {
  private static final int MOST_POINTS = 3000;
  private static final int MOST_DAYS = 1500;

  private Goal goal() {
    return file.optimisation().goal();
  }

  /** Thinned evenly if there are very many. */
  private List<Candidate> tried() {
    int step = optimum.tried().size() / MOST_POINTS + 1;
    return optimum.tried().stream().filter(policy -> policy.number() % step == 0).toList();
  }

  /** The first objective against the second: on the front, and then among all that were tried. */
  List<Chart> front() {
    List<ScoreSheet> front =
        optimum.finalists().stream()
            .map(Optimum.Finalist::scores)
            .sorted(Comparator.comparingDouble(scores -> scores.mean(1)))
            .toList();
    Function<ToDoubleFunction<ScoreSheet>, double[]> each =
        part -> front.stream().mapToDouble(part).toArray();
    String second = goal().objectives().get(1).toString();
    Chart chart =
        new Chart("The front", goal().objectives().get(0).toString())
            .over(second, each.apply(scores -> scores.mean(1)))
            .with("freeY", true);
    if (front.get(0).size() > 1) {
      chart.band(
          "95% interval",
          Chart.ORANGE,
          each.apply(scores -> scores.mean(0) - scores.estimate(0).margin()),
          each.apply(scores -> scores.mean(0) + scores.estimate(0).margin()),
          0.2);
    }
    double[] means = each.apply(scores -> scores.mean(0));
    return List.of(
        chart.line("", Chart.ORANGE, means).points("", Chart.ORANGE, means, false),
        scatter("All the policies", second, (policy, scores) -> scores.mean(1)));
  }

  /** The objective against each input that is a number or a date. */
  List<Chart> inputs() {
    List<Chart> charts = new ArrayList<>();
    for (int index = 0; index < file.columns().size(); index++) {
      int input = index;
      ToDoubleBiFunction<Candidate, ScoreSheet> value =
          (policy, scores) -> number(policy.values().get(input));
      if (tried().stream()
          .allMatch(policy -> Double.isFinite(value.applyAsDouble(policy, policy.scores())))) {
        boolean dated = Double.isNaN(Numbers.parse(optimum.tried().get(0).values().get(input)));
        charts.add(scatter(file.columns().get(input), dated ? "day of the run" : "", value));
      }
    }
    return charts;
  }

  private double number(String value) {
    return value.matches("\\d{4}-\\d\\d-\\d\\d")
        ? file.optimisation().baseline().timeline().day(LocalDate.parse(value))
        : Numbers.parse(value);
  }

  private Chart scatter(String title, String xLabel, ToDoubleBiFunction<Candidate, ScoreSheet> x) {
    record Point(double x, double y, int layer) {}
    List<Point> points = new ArrayList<>();
    int depth = file.optimisation().allocation().depth();
    for (Candidate policy : tried()) {
      boolean fails = policy.scores().size() == depth && !optimum.feasible().contains(policy);
      points.add(
          new Point(
              x.applyAsDouble(policy, policy.scores()),
              policy.scores().mean(0),
              policy.scores().size() < depth ? 0 : fails ? 1 : 2));
    }
    for (Optimum.Finalist one : optimum.winners(goal())) {
      points.add(new Point(x.applyAsDouble(one.policy(), one.scores()), one.scores().mean(0), 3));
    }
    points.sort(Comparator.comparingDouble(Point::x));
    IntFunction<double[]> layer =
        which ->
            points.stream()
                .mapToDouble(point -> point.layer() == which ? point.y() : Double.NaN)
                .toArray();
    IntPredicate has = which -> points.stream().anyMatch(point -> point.layer() == which);
    Chart chart =
        new Chart(title, goal().objectives().get(0).toString())
            .over(xLabel, points.stream().mapToDouble(Point::x).toArray())
            .with("freeY", true);
    if (has.test(0)) {
      chart.cloud("dropped early", Chart.GREY, layer.apply(0));
    }
    if (has.test(1)) {
      chart.points("fails a requirement", Chart.GREY, layer.apply(1), true);
    }
    if (has.test(2)) {
      chart.cloud("run in full", Chart.BLUE, layer.apply(2));
    }
    return has.test(3)
        ? chart.points(
            goal().isFront() ? "front, run afresh" : "best, run afresh",
            Chart.ORANGE,
            layer.apply(3),
            false)
        : chart;
  }

  /** When a policy's interventions are in force, and then its epidemic beside the baseline's. */
  List<Chart> timeline(Optimum.Finalist finalist) {
    List<Chart> charts = new ArrayList<>();
    Set<String> interventions = finalist.fresh().shown().get(0).inForce().keySet();
    if (!interventions.isEmpty()) {
      Chart chart =
          overDays("Interventions in force", "a lane each, filled as far as it reaches its people");
      int lane = interventions.size();
      for (String name : interventions) {
        double floor = --lane;
        List<Summary> shares = shown(finalist.fresh().daily(run -> run.inForce().get(name)));
        // Orange is the epidemic's.
        int colour = interventions.size() - lane == 1 ? Chart.BLUE : interventions.size() - lane;
        chart.band(
            name,
            colour,
            shares.stream().mapToDouble(day -> floor).toArray(),
            shares.stream().mapToDouble(day -> floor + day.mean()).toArray(),
            0.6);
      }
      charts.add(chart);
    }
    Measures measures = file.optimisation().baseline().measures();
    for (String measure : goal().curves()) {
      charts.add(
          overDays(measure, measures.isFlow(measures.find(measure)) ? "per day" : "people")
              .ribbon(
                  "as written",
                  Chart.GREY,
                  shown(optimum.baseline().daily(run -> run.curves().get(measure))))
              .ribbon(
                  "this policy",
                  Chart.ORANGE,
                  shown(finalist.fresh().daily(run -> run.curves().get(measure)))));
    }
    return charts;
  }

  private IntStream days() {
    int days = file.optimisation().baseline().timeline().days();
    return IntStream.iterate(0, day -> day < days, day -> day + days / MOST_DAYS + 1);
  }

  private List<Summary> shown(List<Summary> daily) {
    return days().mapToObj(daily::get).toList();
  }

  private Chart overDays(String title, String unit) {
    return new Chart(title, unit)
        .overDays(
            file.optimisation().baseline().timeline().start(), days().asDoubleStream().toArray());
  }
}
