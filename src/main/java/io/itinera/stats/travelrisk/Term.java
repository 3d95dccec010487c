package io.itinera.stats.travelrisk;

import io.itinera.model.people.Regions;
import io.itinera.stats.regression.Weights;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * One source of a region's cases.
 *
 * @param lag how many periods back its links are taken
 * @param links by period, per resident of the region that they leave; empty where there are none
 * @param priorSd of the coefficient's half-normal prior
 */
public record Term(Kind kind, int lag, List<Weights> links, double priorSd)
    implements Serializable {
  /** The components of the mean. */
  public enum Kind {
    EXOGENOUS,
    AUTOREGRESSIVE,
    NEIGHBOURS,
    MOBILITY;

    /** The position in {@link #values}, which nothing stores. */
    @SuppressWarnings("EnumOrdinal")
    public int index() {
      return ordinal();
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public String name() {
    return kind.label() + (kind == Kind.MOBILITY ? ".lag" + lag : "");
  }

  /** What the coefficient multiplies in each region, given the cases of so many periods back. */
  double[] source(Regions regions, double[] cases, int period, int casesLag) {
    return switch (kind) {
      case EXOGENOUS -> IntStream.range(0, cases.length).mapToDouble(regions::population).toArray();
      case AUTOREGRESSIVE -> cases;
      case NEIGHBOURS -> links.get(period - lag).spread(cases);
      // Trips made after a case was reported carry nothing.
      case MOBILITY ->
          lag < casesLag ? new double[cases.length] : links.get(period - lag).spread(cases);
    };
  }
}
