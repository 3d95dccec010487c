package io.itinera.config.regression;

import static java.util.Objects.requireNonNull;

import io.itinera.config.counts.DatedTable;
import io.itinera.config.counts.Observations;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Neighbours;
import io.itinera.model.people.Regions;
import io.itinera.stats.regression.Periods;
import io.itinera.stats.regression.Weights;
import io.itinera.stats.travelrisk.Term;
import io.itinera.stats.travelrisk.TravelRisk;
import io.itinera.table.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads one specification of the travel-risk model. */
final class TravelRiskReader {
  static final List<String> KEYS =
      List.of(
          "family",
          "mobility",
          "neighbours",
          "serialInterval",
          "tests",
          "priors",
          "without",
          "chains",
          "warmup",
          "draws",
          "thin");

  private static final Pattern PRIOR =
      Pattern.compile("\\s*(half-normal\\(|normal\\(\\s*0\\s*,)(.*)\\)\\s*");
  private static final long MOST_STORED = 200_000_000;

  private final Node root;
  private final NetworkReader network;
  private final Regions regions;
  private final Periods periods;

  /** Whether the regions are summed into one. */
  private final boolean summed;

  TravelRiskReader(Node root, NetworkReader network, boolean summed) {
    this.root = root;
    this.network = network;
    this.summed = summed;
    regions = network.regions;
    periods = network.periods;
  }

  TravelRisk read() {
    root.orEmpty("priors")
        .allow("exogenous", "autoregressive", "neighbours", "mobility", "tests", "dispersion");
    List<Term> terms = new ArrayList<>();
    terms.add(new Term(Term.Kind.EXOGENOUS, 1, List.of(), sd("exogenous", 0.01)));
    terms.add(new Term(Term.Kind.AUTOREGRESSIVE, 1, List.of(), sd("autoregressive", 2)));
    if (summed && (root.has("neighbours") || root.has("without"))) {
      throw root.get("sumRegions")
          .problem(
              "one summed region has no neighbours, and none to leave out",
              "Remove 'neighbours' and 'without'.");
    }
    root.find("neighbours")
        .ifPresent(
            node ->
                terms.add(
                    new Term(
                        Term.Kind.NEIGHBOURS,
                        1,
                        Collections.nCopies(periods.count(), borders(node.asTable())),
                        sd("neighbours", 500))));
    Node mobility = root.get("mobility").asTable();
    List<Weights> trips = trips(mobility);
    IntStream lags =
        mobility.has("lags")
            ? mobility.get("lags").items().stream().mapToInt(lag -> (int) lag.whole(1, 30))
            : IntStream.of(1, 2);
    lags.sorted()
        .distinct()
        .forEach(lag -> terms.add(new Term(Term.Kind.MOBILITY, lag, trips, sd("mobility", 2))));
    if (terms.get(terms.size() - 1).kind() != Term.Kind.MOBILITY) {
      throw mobility.get("lags").problem("there is no lag", "Write, for example, lags: [1, 2].");
    }
    TravelRisk.Sampling sampling =
        new TravelRisk.Sampling(
            root.integer("chains", 4, 2, 64),
            root.integer("warmup", 300, 50, 1_000_000),
            root.integer("draws", 1000, 20, 1_000_000),
            root.integer("thin", 0, 1, 1000));
    if ((long) sampling.chains()
            * sampling.draws()
            * (regions.size() + periods.count())
            * terms.size()
        > MOST_STORED) {
      throw root.problem(
          "the chains would keep more than " + Numbers.readable(MOST_STORED) + " numbers",
          "Lower 'draws', and raise 'thin'.");
    }
    return new TravelRisk(
        List.copyOf(terms),
        root.integer("serialInterval", 1, 1, 2) == 2,
        root.find("tests").map(this::logTests).orElse(new double[0]),
        sd("tests", 1),
        RegressionReader.isNegativeBinomial(root, false) ? sd("dispersion", 1) : 0,
        sampling,
        root.orEmpty("without").items().stream()
            .map(id -> regions.require(id.text(), id.place()))
            .collect(Collectors.toUnmodifiableSet()));
  }

  private double sd(String name, double fallback) {
    return root.orEmpty("priors")
        .find(name)
        .map(
            node -> {
              Matcher prior = PRIOR.matcher(node.text());
              if (!prior.matches() || prior.group(1).startsWith("half") == name.equals("tests")) {
                throw node.problem(
                    "this is not a prior that the term can have",
                    name.equals("tests")
                        ? "Write \"normal(0, 1)\", with your own sd."
                        : "Write half-normal(2), with your own sd.");
              }
              return Node.scalar(node.place(), prior.group(2)).number(1e-12, 1e12);
            })
        .orElse(fallback);
  }

  private Weights borders(Node node) {
    Neighbours neighbours = network.neighbours(node, "timesPopulation");
    boolean timesPopulation = !node.has("timesPopulation") || node.flag("timesPopulation");
    return Weights.of(
        regions.size(),
        (row, from) -> {
          int[] around = neighbours.around(from);
          for (int to : around) {
            row.add(
                to,
                (timesPopulation ? regions.population(to) : 1.0)
                    / around.length
                    / regions.population(from));
          }
        });
  }

  private List<Weights> trips(Node node) {
    double least = node.find("least").map(value -> value.number(0, 1e9)).orElse(0.0);
    return network.summed(
        network.trips(node, "lags", "least").days(),
        1,
        trips -> {
          // The margin keeps a sum of decimals that is exactly the threshold.
          Weights kept = trips.changed((from, to, weight) -> weight < least - 1e-7 ? 0 : weight);
          return summed
              ? Weights.of(1, (row, from) -> row.add(0, kept.total() / regions.people()))
              : kept.changed((from, to, weight) -> weight / regions.population(from));
        });
  }

  /** Periods that only supply lags need no tests, and are NaN without them. */
  private double[] logTests(Node node) {
    TableSource source = new TableSource(node, network.inputs, TableSource.keys(Observations.KEYS));
    DatedTable table = new DatedTable(source, regions, List.of("tests"), true);
    if (table.columns().isEmpty()
        || !table.series("tests").keySet().equals(Set.of(DatedTable.NO_REGION))) {
      throw node.problem(
          "this needs the columns 'date' and 'tests', for all regions together",
          "Name them with 'columns', and leave out any column 'region'.");
    }
    Observations observations = Observations.even(source.settings(), table);
    if (observations.cadence.days() != periods.days()) {
      throw node.problem(
          "the tests and the counts have different periods",
          "Give both the same 'period' or 'aggregate'.");
    }
    NavigableMap<Integer, Double> tests =
        observations
            .values(
                "tests",
                DatedTable.NO_REGION,
                requireNonNull(table.series("tests").get(DatedTable.NO_REGION)),
                true,
                periods.timeline(),
                0)
            .values();
    periods
        .fitted()
        .filter(period -> tests.getOrDefault(period * periods.days(), 0.0) <= 0)
        .findFirst()
        .ifPresent(
            period -> {
              throw node.problem(
                  "there are no tests for " + periods.date(period),
                  "Add them, or begin the fit later.");
            });
    double most =
        Collections.max(
            tests
                .subMap(periods.first() * periods.days(), periods.end() * periods.days())
                .values());
    return IntStream.range(0, periods.count())
        .mapToDouble(
            period ->
                StrictMath.log(tests.getOrDefault(period * periods.days(), Double.NaN) / most))
        .toArray();
  }
}
