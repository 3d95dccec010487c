package io.itinera.config.definitions;

import static java.util.Objects.requireNonNull;

import io.itinera.config.counts.DatedTable;
import io.itinera.config.document.FitWindow;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Regions;
import io.itinera.problem.Spelling;
import io.itinera.table.Numbers;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Reads the covariates that expressions refer to. A value holds until the next one. */
public final class CovariatesReader {
  private final Regions regions;
  private final Timeline timeline;
  private final Inputs inputs;
  private final Node settings;
  private final int lag;
  private final boolean linear;
  private final @Nullable FitWindow fit;

  private CovariatesReader(
      Node settings, Regions regions, Timeline timeline, @Nullable FitWindow fit, Inputs inputs) {
    this.fit = fit;
    this.settings = settings;
    this.regions = regions;
    this.timeline = timeline;
    this.inputs = inputs;
    lag = settings.integer("lag", 0, -10_000, 10_000);
    linear =
        settings
            .find("interpolation")
            .map(node -> node.choice("interpolation", "step", "linear").equals("linear"))
            .orElse(false);
  }

  /**
   * Call after every expression has been read. Adds the names of all columns to {@code offered}.
   */
  public static Map<String, Quantity> read(
      Node node, Regions regions, Timeline timeline, Inputs inputs, Set<String> offered) {
    return read(node, regions, timeline, inputs.fitWindow().orElse(null), inputs, offered);
  }

  /** Likewise, for a fit that ends where {@code fit} says. */
  public static Map<String, Quantity> read(
      Node node,
      Regions regions,
      Timeline timeline,
      @Nullable FitWindow fit,
      Inputs inputs,
      Set<String> offered) {
    Map<String, Quantity> covariates = new LinkedHashMap<>();
    for (TableSource source :
        TableSource.several(
            node,
            inputs,
            TableSource.keys(DatedTable.KEYS, "lag", "interpolation", "standardise"))) {
      CovariatesReader reader =
          new CovariatesReader(source.settings(), regions, timeline, fit, inputs);
      DatedTable table =
          inputs.cached(
              DatedTable.class,
              List.of(source.settings(), regions, Set.copyOf(inputs.referenced().keySet())),
              () ->
                  new DatedTable(source, regions, Set.copyOf(inputs.referenced().keySet()), false));
      offered.addAll(table.offered());
      if (table.columns().isEmpty()) {
        inputs.warn(
            table.place(),
            "no expression uses any of these covariates: " + Spelling.list(table.offered()) + ".");
      }
      for (String name : table.columns()) {
        if (covariates.put(name, reader.tabulate(name, table.series(name))) != null) {
          throw table
              .place()
              .problem(
                  "two tables have the covariate '" + name + "'", "Rename one with 'columns'.");
        }
      }
    }
    return covariates;
  }

  /** A factor on trips by day and region, from a table's column {@code index}. */
  public static Quantity index(Node node, Regions regions, Timeline timeline, Inputs inputs) {
    TableSource source = new TableSource(node, inputs, "percentChange", "dated");
    DatedTable table = new DatedTable(source, regions, List.of("index"), false);
    if (table.columns().isEmpty()) {
      throw node.problem(
          "there is no column 'index' among " + Spelling.list(table.offered()),
          "Say which it is, with columns: {index: ITS_NAME}.");
    }
    boolean percent = source.settings().flag("percentChange");
    // An index holds until its next row, so it never looks ahead.
    Quantity factor =
        new CovariatesReader(source.settings(), regions, timeline, null, inputs)
            .tabulate("index", table.series("index"))
            .map(value -> percent ? 1 + value / 100 : value);
    Optional<Quantity.Cell> wrong = factor.firstOutside(0, 20);
    if (wrong.isPresent()) {
      throw node.problem(
          "trips would be multiplied by "
              + Numbers.readable(wrong.get().value())
              + " on "
              + timeline.date(wrong.get().day()),
          "Give factors from 0 to 20, or add percentChange: true for an index such as Google's.");
    }
    return factor;
  }

  private Quantity tabulate(String name, Map<Integer, NavigableMap<LocalDate, Double>> series) {
    boolean regional = series.keySet().stream().anyMatch(region -> region != DatedTable.NO_REGION);
    List<DoubleUnaryOperator> curves = new ArrayList<>();
    int held = 0;
    for (int region = 0; region < (regional ? regions.size() : 1); region++) {
      NavigableMap<LocalDate, Double> values =
          series.getOrDefault(region, series.getOrDefault(DatedTable.NO_REGION, new TreeMap<>()));
      NavigableMap<Double, Double> byTime = new TreeMap<>();
      (settings.flag("cumulative") ? DatedTable.changes(values) : values)
          .forEach((date, value) -> byTime.put((double) timeline.day(date) + lag, value));
      String what =
          "covariate '" + name + "'" + (regional ? " in region '" + regions.id(region) + "'" : "");
      if (byTime.floorKey(0.0) == null) {
        throw settings.problem(
            what + " has no value on or before " + timeline.date(-lag),
            "Add one, or start the scenario later.");
      }
      held += timeline.days() - byTime.subMap(0.0, (double) timeline.days()).size();
      DoubleUnaryOperator curve = curve(byTime, what);
      boolean standardise = settings.orEmpty("standardise").isMap() || settings.flag("standardise");
      curves.add(standardise ? standardised(curve, what) : curve);
    }
    if (held > 0) {
      inputs.warn(
          settings.place(),
          "covariate '"
              + name
              + "' has no value on "
              + held
              + (regional ? " region-days" : " days")
              + (linear
                  ? "; they are interpolated, and the last value holds to the end."
                  : "; the latest value holds."));
    }
    int slots = linear ? Quantity.FINE_SLOTS_PER_DAY : 1;
    // A straight line's mean over a slot is its value at the middle.
    return Quantity.tabulate(
        timeline.days(),
        slots,
        curves.size(),
        (time, region) -> curves.get(region).applyAsDouble(time + 0.5 / slots));
  }

  /** Fitted days see only the rows that are not held out, and the last of those holds. */
  private DoubleUnaryOperator curve(NavigableMap<Double, Double> byTime, String what) {
    if (fit == null || !fit.holdsOut()) {
      return time -> valueAt(byTime, time);
    }
    int end = fit.days(timeline);
    NavigableMap<Double, Double> known = byTime.headMap((double) end + lag, false);
    if (known.isEmpty()) {
      throw settings.problem(
          what + " has no value on or before " + fit.last() + ", where the fit ends",
          "Add one, or end the fit later.");
    }
    if (valueAt(known, end - 0.5) != valueAt(byTime, end - 0.5) || lag < 0) {
      inputs.noteFitRevised();
    }
    if (lag < 0) {
      inputs.warn(
          settings.get("lag").place(),
          "this looks past the end of the fit, so the value of "
              + fit.last()
              + " holds on the fitted days that would see later ones.");
    }
    return time -> valueAt(time < end ? known : byTime, time);
  }

  private double valueAt(NavigableMap<Double, Double> values, double time) {
    Map.Entry<Double, Double> before = requireNonNull(values.floorEntry(time));
    Map.Entry<Double, Double> after = values.higherEntry(time);
    if (!linear || after == null) {
      return before.getValue();
    }
    return before.getValue()
        + (after.getValue() - before.getValue())
            * (time - before.getKey())
            / (after.getKey() - before.getKey());
  }

  /** The days from the start that give the mean and the standard deviation. */
  private int referenceDays() {
    Node standardise = settings.get("standardise");
    if (standardise.isMap()) {
      Node to = standardise.allow("to").get("to");
      if (fit != null && fit.hides(to.date())) {
        throw to.problem(
            "the fit ends on " + fit.last() + ", so held-out values would shape it",
            "Use that date or an earlier one.");
      }
      return to.dayIn(timeline, "Use a date in that range.") + 1;
    }
    if (fit != null && fit.days(timeline) != timeline.days()) {
      inputs.noteFitRevised();
    }
    return fit == null ? timeline.days() : fit.days(timeline);
  }

  /** To mean 0 and sample standard deviation 1. */
  private DoubleUnaryOperator standardised(DoubleUnaryOperator curve, String what) {
    double[] days = IntStream.range(0, referenceDays()).mapToDouble(curve::applyAsDouble).toArray();
    double mean = StatUtils.mean(days);
    double sd = Math.sqrt(StatUtils.variance(days));
    if (!(sd > 0)) {
      throw settings.problem(
          what
              + " never changes up to "
              + timeline.date(days.length - 1)
              + ", so it cannot be standardised",
          "Remove 'standardise'.");
    }
    return time -> (curve.applyAsDouble(time) - mean) / sd;
  }
}
