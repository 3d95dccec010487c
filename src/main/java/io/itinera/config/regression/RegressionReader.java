package io.itinera.config.regression;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.engine.core.History;
import io.itinera.engine.core.Policy;
import io.itinera.model.Model;
import io.itinera.model.expression.Timeline;
import io.itinera.model.travel.TripMatrix;
import io.itinera.stats.regression.Analysis;
import io.itinera.stats.regression.Periods;
import io.itinera.stats.regression.Regression;
import java.util.List;
import java.util.stream.Stream;

/** Reads either regression, in a fit file or beside a scenario. */
public final class RegressionReader {
  static final String ENDEMIC_EPIDEMIC = "endemic-epidemic";
  static final String TRAVEL_RISK = "travel-risk";

  private RegressionReader() {}

  static boolean isEndemic(Node root) {
    return root.get("model")
        .choice("model", ENDEMIC_EPIDEMIC, TRAVEL_RISK)
        .equals(ENDEMIC_EPIDEMIC);
  }

  static List<String> modelKeys(Node root) {
    return isEndemic(root) ? EndemicReader.KEYS : TravelRiskReader.KEYS;
  }

  static boolean isNegativeBinomial(Node root, boolean fallback) {
    return root.find("family")
        .map(
            node ->
                node.choice("family", "poisson", "negative-binomial").equals("negative-binomial"))
        .orElse(fallback);
  }

  static Regression read(Node root, NetworkReader network) {
    return isEndemic(root)
        ? new EndemicReader(root, network).read()
        : new TravelRiskReader(root, network, root.flag("sumRegions")).read();
  }

  /** How far back a specification looks, which has to be known before its tables are read. */
  static int lags(Node root) {
    if (isEndemic(root)) {
      Node lags = root.orEmpty("lags");
      return Math.max(lags.orEmpty("weights").items().size(), lags.integer("max", 1, 1, 100));
    }
    Node mobility = root.get("mobility").asTable();
    return Math.max(
        root.integer("serialInterval", 1, 1, 2),
        mobility.orEmpty("lags").items().stream()
            .mapToInt(lag -> (int) lag.whole(1, 30))
            .max()
            .orElse(2));
  }

  static Periods settingAside(int lags, Periods periods, Node root) {
    if (lags >= periods.end()) {
      throw root.problem(
          "the first " + lags + " periods only supply lags, and there are " + periods.end(),
          "Fit a longer span, or use fewer lags.");
    }
    return periods.withFirst(lags);
  }

  /** A regression on a scenario's regions and trips, up to a day unless it has dates of its own. */
  public static Analysis beside(
      Node node, Model model, int periodDays, int lastDay, Inputs inputs, String... ownKeys) {
    node.allow(
        Stream.of(List.of("model", "from", "to"), modelKeys(node), List.of(ownKeys))
            .flatMap(List::stream)
            .toList());
    Timeline timeline = model.scenario().timeline();
    String fix = "Use a date in that range.";
    int first = node.find("from").map(date -> date.dayIn(timeline, fix)).orElse(0);
    int count =
        Math.max(
                0,
                node.find("to")
                        .map(date -> Math.min(lastDay, date.dayIn(timeline, fix)))
                        .orElse(lastDay)
                    + 1
                    - first)
            / periodDays;
    Periods periods =
        settingAside(
            lags(node), new Periods(timeline.date(first), periodDays, 0, count, count), node);
    Policy policy = new Policy(model, History.NONE);
    List<TripMatrix> trips =
        Stream.generate(() -> policy.nextDay().travel(0).trips())
            .limit(first + (long) count * periodDays)
            .toList();
    return new Analysis(
        read(
            node,
            new NetworkReader(
                model.regions(), periods, trips.subList(first, trips.size()), inputs)),
        model.regions(),
        periods,
        first);
  }
}
