package io.itinera.report.page;

import com.fasterxml.jackson.annotation.JsonValue;
import io.itinera.model.expression.Timeline;
import io.itinera.stats.Summary;
import io.itinera.store.Json;
import io.itinera.table.Numbers;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The data of one chart, in the form that charts.js draws. */
public final class Chart {
  /** Indexes into the palette of charts.js. */
  public static final int BLUE = 0;

  public static final int ORANGE = 1;
  public static final int GREY = -1;
  public static final int BLACK = -2;

  private static final int DIGITS = 4;

  private final Map<String, Object> spec = new LinkedHashMap<>();
  private final List<Map<String, Object>> layers = new ArrayList<>();

  public Chart(String title, String yLabel) {
    spec.put("title", title);
    spec.put("yLabel", yLabel);
    spec.put("layers", layers);
  }

  /** The x values are days from a date. */
  public Chart overDays(LocalDate start, double[] days) {
    spec.put("start", start.toString());
    spec.put("x", numbers(days, 7));
    return this;
  }

  public Chart overDays(Timeline timeline) {
    return overDays(
        timeline.start(), IntStream.range(0, timeline.days()).asDoubleStream().toArray());
  }

  public Chart over(String xLabel, double[] x) {
    spec.put("xLabel", xLabel);
    spec.put("x", numbers(x, 6));
    return this;
  }

  /** The x values are numbers or dates if all the labels are, and otherwise evenly spaced. */
  public Chart overLabels(List<String> labels) {
    double[] values = labels.stream().mapToDouble(Numbers::parse).toArray();
    if (labels.stream().allMatch(label -> label.matches("\\d{4}-\\d\\d-\\d\\d"))) {
      LocalDate first = LocalDate.parse(labels.get(0));
      return overDays(
          first,
          labels.stream()
              .mapToDouble(label -> (double) ChronoUnit.DAYS.between(first, LocalDate.parse(label)))
              .toArray());
    }
    if (IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1])
        || IntStream.range(1, values.length).allMatch(i -> values[i] < values[i - 1])) {
      return over("", values)
          .with("logX", values[0] > 0 && values[values.length - 1] >= 100 * values[0]);
    }
    spec.put("columns", labels);
    return over("", IntStream.range(0, values.length).asDoubleStream().toArray());
  }

  /** Coloured cells, row after row from the bottom. */
  public Chart heatMap(String xLabel, List<String> columns, List<String> rows, double[] values) {
    spec.put("xLabel", xLabel);
    spec.put("columns", columns);
    spec.put("rows", rows);
    spec.put("values", numbers(values, DIGITS));
    return this;
  }

  /** The page's regions, coloured on a scale that begins at 0, or is centred on it. */
  public Chart map(double[] byRegion) {
    spec.put("values", numbers(byRegion, DIGITS));
    return this;
  }

  /** Sets one of the switches: logX, logY, or freeY for an axis that need not include 0. */
  public Chart with(String option, boolean on) {
    spec.put(option, on);
    return this;
  }

  /** Ends the axis near a height, and says so. */
  public Chart cutAt(double top) {
    spec.put("top", top);
    spec.put("yLabel", spec.get("yLabel") + "; band cut off");
    return this;
  }

  public Chart line(String label, int colour, double[] y) {
    layer("line", label, colour).put("y", numbers(y, DIGITS));
    return this;
  }

  public Chart points(String label, int colour, double[] y, boolean hollow) {
    layer(hollow ? "rings" : "points", label, colour).put("y", numbers(y, DIGITS + 2));
    return this;
  }

  /** Many faint points. */
  public Chart cloud(String label, int colour, double[] y) {
    layer("cloud", label, colour).put("y", numbers(y, DIGITS));
    return this;
  }

  public Chart band(String label, int colour, double[] low, double[] high, double opacity) {
    Map<String, Object> layer = layer("band", label, colour);
    layer.put("low", numbers(low, DIGITS));
    layer.put("y", numbers(high, DIGITS));
    layer.put("opacity", opacity);
    return this;
  }

  /** The median, inside the central 50% and 95%. */
  public Chart fan(List<Summary> summaries) {
    return band(
            "95% of runs",
            BLUE, column(summaries, Summary::q025), column(summaries, Summary::q975), 0.18)
        .band(
            "50% of runs",
            BLUE, column(summaries, Summary::q25), column(summaries, Summary::q75), 0.32)
        .line("median", BLUE, column(summaries, Summary::q50));
  }

  /** The median, inside the central 95%, under one label. */
  public Chart ribbon(String label, int colour, List<Summary> summaries) {
    return band("", colour, column(summaries, Summary::q025), column(summaries, Summary::q975), 0.2)
        .line(label, colour, column(summaries, Summary::q50));
  }

  /** A dashed line across the chart, at an x or a y. */
  public Chart rule(String axis, String label, double value) {
    layer(axis + "Rule", label, GREY).put("at", value);
    return this;
  }

  private Map<String, Object> layer(String kind, String label, int colour) {
    Map<String, Object> layer = new LinkedHashMap<>();
    layer.put("kind", kind);
    layer.put("label", label);
    layer.put("colour", colour);
    layers.add(layer);
    return layer;
  }

  private static double[] column(List<Summary> summaries, ToDoubleFunction<Summary> part) {
    return summaries.stream().mapToDouble(part).toArray();
  }

  private static List<@Nullable BigDecimal> numbers(double[] values, int digits) {
    List<@Nullable BigDecimal> numbers = new ArrayList<>();
    for (double value : values) {
      numbers.add(Json.number(value, digits));
    }
    return numbers;
  }

  @JsonValue
  Map<String, Object> spec() {
    return spec;
  }
}
