package io.itinera.calibrate.gradient;

import static io.itinera.calibrate.gradient.Recorder.ONE;
import static io.itinera.calibrate.gradient.Recorder.ZERO;

import io.itinera.model.Model;
import io.itinera.model.disease.Duration;
import io.itinera.model.disease.Reporting;
import io.itinera.model.disease.ReportingLayer;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Operator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Records the expected reports of one reporting layer. */
final class RecordedReports {
  /** A fitted delay is followed for this many days, or for longer if the model's own is. */
  private static final int LEAST_FITTED_DAYS = 60;

  private final Recorder tape;
  private final RecordedValues values;
  private final Reporting written;
  private final ReportingLayer layer;
  private final Model model;
  private final int[] delays;

  /** The reports on their way, by the stratum that they are kept with and the day due. */
  private final int[][] due;

  RecordedReports(Recorder tape, RecordedValues values, Model model, int index) {
    this.tape = tape;
    this.values = values;
    this.model = model;
    written = model.scenario().reporting().get(index);
    layer = model.reporting().get(index);
    delays = delays(written.delay());
    due = new int[model.strata().size()][model.days() + delays.length];
  }

  private int[] delays(@Nullable Duration delay) {
    if (delay == null) {
      return new int[] {ONE};
    }
    int mean = values.fixed(delay.mean());
    Expression spread = delay.spread();
    int sd = spread == null ? mean : values.fixed(spread);
    if (spread != null && delay.spreadIsShape()) {
      sd = tape.over(mean, tape.apply(Operator.SQRT, sd, ZERO, ZERO));
    }
    boolean fitted = !tape.isConstant(mean) || !tape.isConstant(sd);
    int[] chances =
        new int[Math.min(model.days(), Math.max(layer.delays(), fitted ? LEAST_FITTED_DAYS : 0))];
    Primitive reportedBy = new Primitive.ReportedBy(delay.family(), delay.mean().place());
    int before = ZERO;
    for (int days = 0; days < chances.length; days++) {
      int reported = tape.apply(reportedBy, tape.constant(days), mean, sd);
      chances[days] = tape.minus(reported, before);
      before = reported;
    }
    return chances;
  }

  /** Fills in the reports among a day's counts, which go by stratum and measure. */
  void report(int day, int[][] counts) {
    for (int s = 0; s < counts.length; s++) {
      int[] queue = due[layer.isByAge() ? s : s - model.strata().age(s)];
      int sent = tape.times(counts[s][layer.source()], values.at(written.probability(), day, s));
      for (int delay = 0; delay < delays.length && day + delay < model.days(); delay++) {
        queue[day + delay] = tape.plusProduct(queue[day + delay], sent, delays[delay]);
      }
    }
    for (int s = 0; s < counts.length; s++) {
      if (layer.isClosed(day)) {
        due[s][day + 1] = tape.plus(due[s][day + 1], due[s][day]);
      } else {
        counts[s][layer.target()] = tape.times(due[s][day], weekdayFactor(day));
      }
    }
  }

  private int weekdayFactor(int day) {
    int[] weights = written.weekdays().stream().mapToInt(values::fixed).toArray();
    return weights.length == 0
        ? ONE
        : tape.over(
            weights[model.scenario().timeline().date(day).getDayOfWeek().getValue() - 1],
            tape.scaled(1.0 / 7, Arrays.stream(weights).reduce(ZERO, tape::plus)));
  }
}
