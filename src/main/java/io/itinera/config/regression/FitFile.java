package io.itinera.config.regression;

import io.itinera.config.document.FileKind;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.people.RegionsReader;
import io.itinera.config.people.ShapesReader;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.model.people.Region;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Shapes;
import io.itinera.stats.endemic.EndemicEpidemic;
import io.itinera.stats.endemic.Forecast;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import io.itinera.stats.regression.Regression;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts, and the specifications of one regression that are to be fitted to them.
 *
 * @param specifications by name; all are fitted to the same counts
 * @param byLogScore whether an endemic-epidemic model is chosen by log score, and not by AIC
 * @param forecasts by specification; empty if none is asked for
 * @param resolved the file's content after overrides, as strings, lists and maps
 */
public record FitFile(
    String name,
    String description,
    String measure,
    Panel panel,
    Shapes shapes,
    Map<String, Regression> specifications,
    boolean byLogScore,
    Map<String, Forecast> forecasts,
    long seed,
    Object resolved) {
  private static final List<String> KEYS =
      List.of(
          "format",
          "name",
          "description",
          "model",
          "regions",
          "shapes",
          "observed",
          "measure",
          "from",
          "to",
          "specifications",
          "seed");
  private static final int MOST_SPECIFICATIONS = 2000;
  private static final long MOST_SIMULATED = 200_000_000;

  public static FitFile read(Path file, Overrides overrides, Inputs inputs) {
    return inputs.problems.gather(() -> parse(file, overrides, inputs));
  }

  private static FitFile parse(Path file, Overrides overrides, Inputs inputs) {
    Node written = FileKind.FIT.document(file, inputs);
    boolean endemic = RegressionReader.isEndemic(written);
    List<String> keys =
        Stream.of(
                KEYS,
                RegressionReader.modelKeys(written),
                endemic ? List.of("select", "forecast") : List.of("sumRegions"))
            .flatMap(List::stream)
            .toList();
    Node root = overrides.applyToKeys(written.allow(keys), keys, inputs);
    Regions regions = RegionsReader.read(root.get("regions"), inputs);
    Panel counts = PanelReader.read(root, regions, inputs);
    Map<String, Node> variants = variants(root);
    Periods periods =
        RegressionReader.settingAside(
            variants.values().stream().mapToInt(RegressionReader::lags).max().orElseThrow(),
            counts.periods(),
            root);
    NetworkReader network = new NetworkReader(regions, periods, List.of(), inputs);
    Map<String, Regression> specifications = new LinkedHashMap<>();
    Map<String, Forecast> forecasts = new LinkedHashMap<>();
    variants.forEach(
        (name, variant) -> {
          specifications.put(name, RegressionReader.read(variant, network));
          root.find("forecast")
              .ifPresent(node -> forecasts.put(name, forecast(node, variant, network)));
        });
    Panel panel =
        root.flag("sumRegions")
            ? summed(counts, periods)
            : new Panel(regions, periods, counts.counts());
    if (panel.fitted().findAny().isEmpty()) {
      throw root.get("observed")
          .problem("no count has all its lags", "Fill the gaps, or use fewer lags.");
    }
    boolean random =
        specifications.values().stream()
            .anyMatch(one -> one instanceof EndemicEpidemic model && model.hasRandomIntercepts());
    boolean byLogScore =
        root.find("select")
            .map(node -> node.choice("criterion", "aic", "log-score").equals("log-score"))
            .orElse(random);
    if (random && !byLogScore) {
      throw root.get("select")
          .problem("a model with random intercepts has no AIC", "Use select: log-score.");
    }
    return new FitFile(
        root.text("name", ScenarioFile.stem(file)),
        root.text("description", ""),
        root.get("measure").text(),
        panel,
        ShapesReader.read(root.orEmpty("shapes"), regions, inputs),
        specifications,
        byLogScore,
        forecasts,
        root.find("seed").map(ScenarioFile::seed).orElse(1L),
        root.plain());
  }

  /** The specifications, if they are of this model, and otherwise none. */
  public <T extends Regression> Map<String, T> all(Class<T> model) {
    Map<String, T> typed = new LinkedHashMap<>();
    specifications.forEach(
        (label, one) -> {
          if (model.isInstance(one)) {
            typed.put(label, model.cast(one));
          }
        });
    return typed;
  }

  private static Panel summed(Panel counts, Periods periods) {
    return new Panel(
        new Regions(
            List.of(
                new Region(
                    "sum", "All regions", counts.regions().people(), Double.NaN, Double.NaN))),
        periods,
        IntStream.range(0, periods.count())
            .mapToObj(period -> new double[] {counts.total(period)})
            .toArray(double[][]::new));
  }

  /** The file as each specification has it, with each point of its grids. */
  private static Map<String, Node> variants(Node root) {
    Map<String, Node> named = new LinkedHashMap<>();
    root.orEmpty("specifications")
        .entries()
        .forEach(
            (name, changes) -> {
              Node variant = root;
              for (Map.Entry<String, Node> change :
                  changes.allow(RegressionReader.modelKeys(root)).entries().entrySet()) {
                variant =
                    variant.with(
                        change.getKey(), merged(root.orEmpty(change.getKey()), change.getValue()));
              }
              named.put(name, variant);
            });
    return expand(
        expand(
            expand(named.isEmpty() ? Map.of("", root) : named, "lags", "max"), "weights", "power"),
        "weights",
        "decay");
  }

  /** A section's keys are changed one by one, so a specification names only what differs. */
  private static Node merged(Node base, Node change) {
    // Weights from borders have no key in common with those from trips.
    if (base.isEmpty()
        || !change.isMap()
        || change.has("neighbours")
        || (base.isMap() && base.has("neighbours") && change.has("file"))) {
      return change;
    }
    Node merged = base.asTable();
    for (Map.Entry<String, Node> entry : change.entries().entrySet()) {
      merged = merged.with(entry.getKey(), entry.getValue());
    }
    return merged;
  }

  private static Map<String, Node> expand(Map<String, Node> variants, String section, String key) {
    Map<String, Node> expanded = new LinkedHashMap<>();
    variants.forEach(
        (name, variant) -> {
          Node grid =
              variant.orEmpty(section).isMap()
                  ? variant.get(section).orEmpty(key)
                  : Node.scalar(variant.place(), null);
          if (!grid.isList() && !grid.isMap()) {
            expanded.put(name, variant);
            return;
          }
          for (Node value : values(grid)) {
            expanded.put(
                (name.isEmpty() ? "" : name + ", ") + section + "." + key + " " + value.text(),
                variant.with(section, variant.get(section).with(key, value)));
          }
          if (expanded.isEmpty() || expanded.size() > MOST_SPECIFICATIONS) {
            throw grid.problem(
                "a file has 1 to " + MOST_SPECIFICATIONS + " specifications",
                "Change the number of values.");
          }
        });
    return expanded;
  }

  private static List<Node> values(Node grid) {
    if (grid.isList()) {
      return grid.items();
    }
    double from = grid.allow("from", "to", "steps").get("from").number(0, 100);
    double to = grid.get("to").number(0, 100);
    int steps = (int) grid.get("steps").whole(2, MOST_SPECIFICATIONS);
    return IntStream.range(0, steps)
        .mapToObj(
            step ->
                Node.scalar(
                    grid.place(), Numbers.significant(from + (to - from) * step / (steps - 1), 10)))
        .toList();
  }

  private static Forecast forecast(Node node, Node variant, NetworkReader network) {
    Periods periods = network.periods;
    ToIntFunction<Node> period =
        date -> Math.floorDiv(periods.timeline().day(date.date()), periods.days());
    int to = period.applyAsInt(node.allow("from", "to", "replicates", "mobility").get("to")) + 1;
    int from = node.find("from").map(period::applyAsInt).orElse(periods.end());
    if (from < periods.first() || from > periods.end() || to <= from) {
      throw node.problem(
          "a forecast begins between "
              + periods.date(periods.first())
              + " and "
              + periods.date(periods.end())
              + ", and ends no earlier",
          "Change its 'from' or 'to'.");
    }
    Map<String, Forecast.Arm> arms =
        new LinkedHashMap<>(Map.of(Forecast.OBSERVED, new Forecast.Arm(List.of(), 1)));
    node.orEmpty("mobility")
        .entries()
        .forEach(
            (name, written) -> {
              Node arm = written.asTable();
              if (arms.containsKey(name) || !variant.has("between")) {
                throw arm.problem(
                    arms.containsKey(name)
                        ? "the observed mobility is always simulated"
                        : "the model has no between component",
                    "Remove this, or give it another name.");
              }
              arms.put(
                  name,
                  arm.has("file") || arm.has("rows")
                      ? new Forecast.Arm(new EndemicReader(variant, network).linksInPlace(arm), 1)
                      : new Forecast.Arm(
                          List.of(),
                          arm.allow("scale", "file", "rows").get("scale").number(0, 1000)));
            });
    int replicates = node.integer("replicates", 200, 2, 1_000_000);
    if ((long) replicates * arms.size() * (to - from) * network.regions.size() > MOST_SIMULATED) {
      throw node.problem(
          "the forecast would keep more than " + Numbers.readable(MOST_SIMULATED) + " counts",
          "Use fewer replicates, or a shorter span.");
    }
    return new Forecast(from, to, replicates, arms);
  }
}
