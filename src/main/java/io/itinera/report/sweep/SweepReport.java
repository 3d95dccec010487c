package io.itinera.report.sweep;

import static java.util.Objects.requireNonNull;

import io.itinera.config.experiment.SweepFile;
import io.itinera.experiment.sweep.Axis;
import io.itinera.experiment.sweep.Sweep;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Page;
import io.itinera.report.page.TravelShare;
import io.itinera.report.page.Wording;
import io.itinera.stats.Sensitivity;
import io.itinera.stats.Summary;
import io.itinera.store.Version;
import io.itinera.table.CsvOutput;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What a sweep shows: sensitivity.csv, a page, and a summary. */
public final class SweepReport {
  /** A whole range is shown in this many slices. */
  private static final int SLICES = 10;

  private static final int MOST_LEVELS = 60;
  private static final int MOST_HEAT_MAPS = 6;

  private final SweepFile file;
  private final Sweep sweep;
  private final List<Axis> axes;

  /** The outputs that vary and are shown, each with its mean at every point. */
  private final Map<String, double[]> results = new LinkedHashMap<>();

  private final Map<String, List<Sensitivity>> indices = new LinkedHashMap<>();

  /** By axis and point. */
  private final byte[][] slices;

  public SweepReport(SweepFile file, double[][] means) {
    this.file = file;
    sweep = file.sweep();
    axes = sweep.axes();
    List<String> outputs = sweep.outputs();
    for (int i = 0; i < means.length; i++) {
      double[] values = means[i];
      if (Arrays.stream(values).anyMatch(value -> value != values[0])) {
        if (TravelShare.allows(file.scenario().scenario(), outputs.get(i))) {
          results.put(outputs.get(i), values);
        }
        indices.put(outputs.get(i), sweep.design().sensitivity(values));
      }
    }
    slices = new byte[axes.size()][sweep.design().size()];
    for (int point = 0; point < sweep.design().size(); point++) {
      double[] shares = sweep.design().point(point);
      for (int axis = 0; axis < shares.length; axis++) {
        slices[axis][point] = (byte) (shares[axis] * sliceCount(axis));
      }
    }
  }

  private int sliceCount(int axis) {
    int levels = axes.get(axis).levels().size();
    return levels == 0
        ? Math.max(2, Math.min(SLICES, (int) Math.sqrt(sweep.design().size() / 2.0)))
        : Math.min(levels, MOST_LEVELS);
  }

  private List<String> labels(int axis) {
    return IntStream.range(0, sliceCount(axis))
        .mapToObj(slice -> axes.get(axis).valueAt((slice + 0.5) / sliceCount(axis)))
        .map(
            text ->
                Double.isNaN(Numbers.parse(text))
                    ? text
                    : Numbers.significant(Numbers.parse(text), 4))
        .toList();
  }

  public void writeSensitivity(Path path) {
    try (CsvOutput csv =
        new CsvOutput(
            path,
            List.of(
                "measure",
                "input",
                "first",
                "firstLow",
                "firstHigh",
                "total",
                "totalLow",
                "totalHigh"))) {
      indices.forEach(
          (output, list) ->
              IntStream.range(0, axes.size())
                  .forEach(
                      axis -> {
                        Sensitivity one = list.get(axis);
                        csv.text(output)
                            .text(axes.get(axis).name())
                            .number(one.first())
                            .number(one.firstLow())
                            .number(one.firstHigh())
                            .number(one.total())
                            .number(one.totalLow())
                            .number(one.totalHigh())
                            .endRow();
                      }));
    }
  }

  public String summary() {
    return Wording.summary(file.name(), method(), finding(), List.of(), List.of());
  }

  private String method() {
    return Wording.count(sweep.design().size(), "point")
        + " with "
        + Wording.count(sweep.replicates(), "replicate")
        + " each, on the "
        + sweep.engine().label()
        + " engine, seed "
        + sweep.seed()
        + "."
        + sweep
            .counterfactual()
            .map(
                name ->
                    " The outputs are those of '"
                        + name
                        + "'; an effect is that minus the baseline.")
            .orElse("");
  }

  private String finding() {
    if (results.isEmpty()) {
      return "No output changes across the sweep.";
    }
    Map.Entry<String, double[]> main = results.entrySet().iterator().next();
    List<Sensitivity> shares = requireNonNull(indices.get(main.getKey()));
    int most =
        IntStream.range(0, axes.size())
            .boxed()
            .max(Comparator.comparingDouble(axis -> shares.get(axis).first()))
            .orElseThrow();
    return "Across the sweep, '"
        + main.getKey()
        + "' runs from "
        + Wording.range(
            Arrays.stream(main.getValue()).min().orElseThrow(),
            Arrays.stream(main.getValue()).max().orElseThrow())
        + "."
        + (axes.size() == 1
            ? ""
            : " "
                + axes.get(most).name()
                + " matters most: alone, it explains "
                + Wording.percent(Math.min(1, shares.get(most).first()))
                + " of the variance.");
  }

  public void write(Path path, List<String> warnings) {
    Page page =
        new Page("sweep", file.name(), finding())
            .paragraph(file.description())
            .note(method())
            .warnings(warnings);
    if (!results.isEmpty()) {
      Map<String, List<Chart>> lines = new LinkedHashMap<>();
      Map<String, List<Chart>> heat = new LinkedHashMap<>();
      results.forEach(
          (output, values) -> {
            lines.put(
                output,
                IntStream.range(0, axes.size())
                    .mapToObj(axis -> line(output, values, axis))
                    .toList());
            heat.put(output, heatMaps(output, values));
          });
      page.heading("One input at a time")
          .charts(axes.size() > 2 ? Page.Size.SMALL : Page.Size.HALF, lines)
          .note(
              "Each point of the design is its mean over replicates. The band is the spread that"
                  + " the other inputs make.");
      if (axes.size() > 1) {
        page.heading("Two at a time")
            .charts(Page.Size.SQUARE, heat)
            .note("Means over any other inputs, for the pairs that matter most.");
      }
      page.heading("Shares of the variance")
          .table(shares(), 2)
          .note(
              "Sobol indices, with 95% bootstrap intervals where the design is sobol. A grid's are"
                  + " exact for its levels. A Latin hypercube gives only the first order.");
    }
    page.note(
            "Itinera "
                + Version.number()
                + ". Every run is in sweep.csv, and the indices are in sensitivity.csv."
                + (TravelShare.isMeaningful(file.scenario().scenario())
                    ? ""
                    : " " + TravelShare.LEFT_OUT))
        .write(path);
  }

  private Chart line(String output, double[] values, int axis) {
    List<String> labels = labels(axis);
    List<double[]> groups =
        IntStream.range(0, labels.size())
            .mapToObj(
                slice ->
                    IntStream.range(0, values.length)
                        .filter(point -> slices[axis][point] == slice)
                        .mapToDouble(point -> values[point])
                        .toArray())
            .toList();
    Function<ToDoubleFunction<Summary>, double[]> each =
        part ->
            groups.stream()
                .mapToDouble(
                    group -> group.length == 0 ? Double.NaN : part.applyAsDouble(Summary.of(group)))
                .toArray();
    Chart chart = new Chart(axes.get(axis).name(), output).overLabels(labels).with("freeY", true);
    return chart
        .band(
            axes.size() > 1 ? "95% of points" : "",
            Chart.BLUE,
            each.apply(Summary::q025),
            each.apply(Summary::q975),
            0.18)
        .line("mean", Chart.BLUE, each.apply(Summary::mean))
        .points("", Chart.BLUE, each.apply(Summary::mean), false);
  }

  private List<Chart> heatMaps(String output, double[] values) {
    List<Sensitivity> shares = requireNonNull(indices.get(output));
    return IntStream.range(0, axes.size())
        .boxed()
        .flatMap(x -> IntStream.range(x + 1, axes.size()).mapToObj(y -> new int[] {x, y}))
        .sorted(
            Comparator.comparingDouble(
                pair -> -shares.get(pair[0]).first() - shares.get(pair[1]).first()))
        .limit(MOST_HEAT_MAPS)
        .map(
            pair -> {
              int width = sliceCount(pair[0]);
              double[] sums = new double[width * sliceCount(pair[1])];
              int[] counts = new int[sums.length];
              for (int point = 0; point < values.length; point++) {
                int cell = slices[pair[1]][point] * width + slices[pair[0]][point];
                sums[cell] += values[point];
                counts[cell]++;
              }
              Arrays.setAll(sums, cell -> sums[cell] / counts[cell]);
              return new Chart(output, axes.get(pair[1]).name())
                  .heatMap(axes.get(pair[0]).name(), labels(pair[0]), labels(pair[1]), sums);
            })
        .toList();
  }

  private List<List<String>> shares() {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("output", "input", "first order", "total")));
    results
        .keySet()
        .forEach(
            output ->
                IntStream.range(0, axes.size())
                    .forEach(
                        axis -> {
                          Sensitivity one = requireNonNull(indices.get(output)).get(axis);
                          rows.add(
                              List.of(
                                  output,
                                  axes.get(axis).name(),
                                  share(one.first(), one.firstLow(), one.firstHigh()),
                                  share(one.total(), one.totalLow(), one.totalHigh())));
                        }));
    return rows;
  }

  private static String share(double value, double low, double high) {
    String interval =
        Double.isNaN(low + high) ? "" : String.format(Locale.ROOT, " (%.2f to %.2f)", low, high);
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%.2f", value) + interval;
  }
}
