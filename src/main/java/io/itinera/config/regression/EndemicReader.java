package io.itinera.config.regression;

import static java.util.Objects.requireNonNull;

import io.itinera.config.definitions.CovariatesReader;
import io.itinera.config.document.FitWindow;
import io.itinera.config.document.Node;
import io.itinera.config.travel.ReplacementTrips;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Neighbours;
import io.itinera.model.people.Regions;
import io.itinera.stats.endemic.Component;
import io.itinera.stats.endemic.Coupling;
import io.itinera.stats.endemic.EndemicEpidemic;
import io.itinera.stats.endemic.Lags;
import io.itinera.stats.regression.Periods;
import io.itinera.stats.regression.Weights;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Reads one specification of the endemic-epidemic model. */
final class EndemicReader {
  static final List<String> KEYS =
      List.of("family", "lags", "weights", "endemic", "within", "between", "covariates");

  private static final String[] TRIP_KEYS = {
    "perResident", "power", "returns", "smooth", "static", "normalise"
  };
  private static final String ESTIMATE = "estimate";
  private static final int MOST_LAGS = 100;
  private static final int MOST_TERMS = 100;

  private final Node root;
  private final NetworkReader network;
  private final Regions regions;
  private final Periods periods;

  EndemicReader(Node root, NetworkReader network) {
    this.root = root;
    this.network = network;
    regions = network.regions;
    periods = network.periods;
  }

  EndemicEpidemic read() {
    List<Component.Kind> kinds =
        Arrays.stream(Component.Kind.values()).filter(kind -> root.has(kind.label())).toList();
    if (kinds.isEmpty()) {
      throw root.problem(
          "the model has no component", "Add endemic: {}, within: {} or between: {}.");
    }
    if (root.has("between") && regions.size() == 1) {
      throw root.get("between")
          .problem("there is only one region", "Remove 'between' and 'weights'.");
    }
    kinds.forEach(
        kind ->
            root
                .get(kind.label())
                .allow("terms", "offset", "random")
                .orEmpty("terms")
                .entries()
                .values()
                .stream()
                .filter(term -> !term.isMap())
                .forEach(network.inputs::expression));
    Map<String, Quantity> names = names();
    return new EndemicEpidemic(
        kinds.stream().map(kind -> component(kind, names)).toList(),
        lags(),
        root.has("between") ? coupling(root.get("weights").asTable()) : null,
        RegressionReader.isNegativeBinomial(root, true));
  }

  private Map<String, Quantity> names() {
    Timeline timeline = periods.timeline();
    Map<String, Quantity> names = new LinkedHashMap<>();
    names.put("t", Quantity.byDay(timeline.days(), day -> day));
    names.put("population", Quantity.byRegion(regions.size(), regions::population));
    for (DayOfWeek weekday : DayOfWeek.values()) {
      names.put(
          weekday.name().toLowerCase(Locale.ROOT),
          Quantity.byDay(
              timeline.days(), day -> timeline.date(day).getDayOfWeek() == weekday ? 1 : 0));
    }
    names.put(
        "weekend", requireNonNull(names.get("saturday")).plus(requireNonNull(names.get("sunday"))));
    FitWindow fit =
        new FitWindow(
            periods.date(periods.end()).minusDays(1),
            network.inputs.fitWindow().filter(FitWindow::holdsOut).isPresent());
    CovariatesReader.read(
            root.orEmpty("covariates"), regions, timeline, fit, network.inputs, new HashSet<>())
        .forEach(
            (name, values) -> {
              if (names.put(name, values) != null) {
                throw root.get("covariates")
                    .problem(
                        "the name '" + name + "' is built in", "Rename the column with 'columns'.");
              }
            });
    return names;
  }

  private Component component(Component.Kind kind, Map<String, Quantity> names) {
    Node node = root.get(kind.label());
    Map<String, double[][]> terms = new LinkedHashMap<>();
    node.orEmpty("terms")
        .entries()
        .forEach(
            (name, term) -> {
              if (name.equals("intercept")
                  || name.startsWith("random.")
                  || terms.size() == MOST_TERMS) {
                throw term.problem(
                    terms.size() == MOST_TERMS
                        ? "there are more than " + MOST_TERMS + " terms"
                        : "'" + name + "' is a name of the component's own",
                    "Rename or remove the term.");
              }
              terms.put(name, tabulate(term, names));
            });
    if (node.flag("random") && regions.size() < 3) {
      throw node.get("random")
          .problem("random intercepts need at least three regions", "Remove 'random'.");
    }
    String offset =
        node.find("offset")
            .map(name -> name.choice("offset", "population-share", "population"))
            .orElse("");
    return new Component(
        kind,
        terms,
        IntStream.range(0, regions.size())
            .mapToDouble(
                region ->
                    offset.isEmpty()
                        ? 1
                        : regions.population(region)
                            / (offset.equals("population") ? 1.0 : regions.people()))
            .toArray(),
        node.flag("random"));
  }

  /** A term's mean over the days of each period. */
  private double[][] tabulate(Node term, Map<String, Quantity> names) {
    Timeline timeline = periods.timeline();
    Quantity daily =
        term.isMap()
            ? window(term.allow("from", "to"), timeline)
            : term.expression()
                .evaluate(
                    name ->
                        Optional.ofNullable(names.get(name))
                            .orElseThrow(() -> term.place().unknown("name", name, names.keySet())));
    daily
        .firstOutside(-1e100, 1e100)
        .ifPresent(
            cell -> {
              throw term.problem(
                  "the term is not a finite number on "
                      + timeline.date(cell.day())
                      + " in region '"
                      + regions.id(cell.region())
                      + "'",
                  "Look for a division by zero, or the log of 0.");
            });
    double[][] values = new double[periods.count()][regions.size()];
    for (int day = 0; day < timeline.days(); day++) {
      for (int region = 0; region < regions.size(); region++) {
        values[day / periods.days()][region] += daily.at(day, region) / periods.days();
      }
    }
    return values;
  }

  private static Quantity window(Node dates, Timeline timeline) {
    int first = dates.find("from").map(date -> timeline.day(date.date())).orElse(0);
    int last = dates.find("to").map(date -> timeline.day(date.date())).orElse(timeline.days());
    return Quantity.byDay(timeline.days(), day -> day >= first && day <= last ? 1 : 0);
  }

  private Lags lags() {
    if (!root.has("lags")) {
      return Lags.ONE;
    }
    Node node = root.get("lags");
    if (node.allow("shape", "max", "weights").has("weights")) {
      double[] weights =
          node.allow("weights").get("weights").items().stream()
              .mapToDouble(weight -> weight.number(0, 1e9))
              .toArray();
      if (StatUtils.sum(weights) == 0 || weights.length > MOST_LAGS) {
        throw node.problem(
            "there must be 1 to " + MOST_LAGS + " weights, not all 0",
            "Write, for example, weights: [0.7, 0.3].");
      }
      return new Lags(Lags.Shape.FIXED, weights.length, weights);
    }
    return new Lags(
        Lags.Shape.valueOf(
            node.get("shape").choice("shape", "poisson", "geometric").toUpperCase(Locale.ROOT)),
        (int) node.get("max").whole(1, MOST_LAGS),
        new double[0]);
  }

  private Coupling coupling(Node node) {
    boolean bordering = node.has("neighbours");
    String key = bordering ? "decay" : "power";
    boolean estimated = node.find(key).map(value -> value.is(ESTIMATE)).orElse(bordering);
    return new Coupling(
        bordering
            ? orders(node.allow("neighbours", "maxOrder", "decay", "normalise"))
            : links(node).byPeriod(),
        key,
        estimated || !node.has(key) ? 1 : node.get(key).number(0, 20),
        estimated,
        node.has("normalise") ? node.flag("normalise") : bordering);
  }

  private List<Weights> orders(Node node) {
    Neighbours neighbours = network.neighbours(node.get("neighbours"));
    int most = node.integer("maxOrder", 5, 1, 1000);
    return Collections.nCopies(
        periods.count(),
        Weights.of(
            regions.size(),
            (row, from) -> {
              int[] orders = neighbours.orders(from, most);
              IntStream.range(0, orders.length)
                  .filter(to -> orders[to] > 0)
                  .forEach(to -> row.add(to, 1.0 / orders[to]));
            }));
  }

  /** Each period's weights are the trips of so many days. */
  private record Links(List<Weights> byPeriod, int days) {}

  /** The weights of a table of trips, before any power. */
  private Links links(Node node) {
    return network.inputs.cached(
        Links.class,
        List.of(node.without("power"), network),
        () -> {
          NetworkReader.Trips trips = network.trips(node, TRIP_KEYS);
          boolean perResident = node.flag("perResident");
          UnaryOperator<Weights> finish =
              summed -> {
                Weights visitors =
                    summed.changed(
                        (from, to, weight) ->
                            from == to ? 0 : weight / (perResident ? regions.population(from) : 1));
                return node.flag("returns") ? visitors.withReturns() : visitors;
              };
          return new Links(
              trips.dated() && !node.flag("static")
                  ? network.summed(trips.days(), node.integer("smooth", 1, 1, 366), finish)
                  : Collections.nCopies(
                      periods.count(),
                      finish.apply(
                          trips.dated()
                              ? Weights.ofTrips(
                                  trips.days().subList(0, periods.end() * periods.days()),
                                  1.0 / periods.end())
                              : Weights.ofTrips(trips.days().subList(0, 1), 1))),
              trips.dated() ? periods.days() : 1);
        });
  }

  /** The weights of other trips, read with this specification's options. */
  List<Weights> linksInPlace(Node table) {
    Node own = root.get("weights").asTable();
    if (own.has("neighbours")) {
      throw table.problem(
          "the model's weights come from borders, and not from trips",
          "Give a 'scale' in place of a table.");
    }
    if (table.has("power") || table.has("normalise")) {
      throw table.problem(
          "'power' and 'normalise' belong to the fitted model, so a forecast cannot change them",
          "Remove them here, or set them under 'weights'.");
    }
    List<String> shared = Stream.concat(Stream.of(TRIP_KEYS), Stream.of("symmetrise")).toList();
    Links other = links(ReplacementTrips.inheriting(table, own, shared, network.inputs));
    // The coefficients were fitted to a period's trips if the table had dates, and else to a day's.
    double scale = (double) links(own).days() / other.days();
    Map<Weights, Weights> scaled = new HashMap<>();
    return scale == 1
        ? other.byPeriod()
        : other.byPeriod().stream()
            .map(
                weights ->
                    scaled.computeIfAbsent(
                        weights, key -> key.changed((from, to, weight) -> weight * scale)))
            .toList();
  }
}
