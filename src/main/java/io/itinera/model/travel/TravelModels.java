package io.itinera.model.travel;

import io.itinera.model.people.Regions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Trips worked out from populations and distances, for places without measured ones. */
public final class TravelModels {
  private TravelModels() {}

  /**
   * T[i][j] = scale N[i]^originPower N[j]^destinationPower exp(-decay km): Rapti et al. (2023), eq.
   * 18.
   */
  public static TripMatrix.PairFactor gravity(
      Regions regions, double scale, double originPower, double destinationPower, double decay) {
    return (origin, destination) ->
        origin == destination
            ? 0
            : scale
                * StrictMath.pow(regions.population(origin), originPower)
                * StrictMath.pow(regions.population(destination), destinationPower)
                * StrictMath.exp(
                    -decay * regions.get(origin).kilometresTo(regions.get(destination)));
  }

  /**
   * The radiation model: T[i][j] is in proportion to N[i] N[j] / ((N[i] + s) (N[i] + N[j] + s)),
   * where s lives nearer to i than j is. Each row is scaled to {@code tripsPerResident} N[i].
   */
  public static TripMatrix.PairFactor radiation(Regions regions, double tripsPerResident) {
    double[][] trips = new double[regions.size()][];
    Arrays.setAll(
        trips,
        origin -> {
          double[] distances =
              IntStream.range(0, regions.size())
                  .mapToDouble(other -> regions.get(origin).kilometresTo(regions.get(other)))
                  .toArray();
          double own = regions.population(origin);
          double[] row = new double[regions.size()];
          double passed = 0;
          double nearer = 0;
          double last = -1;
          for (int other :
              IntStream.range(0, row.length)
                  .filter(j -> j != origin)
                  .boxed()
                  .sorted(Comparator.comparingDouble(j -> distances[j]))
                  .toList()) {
            nearer = distances[other] > last ? passed : nearer;
            last = distances[other];
            row[other] =
                own == 0
                    ? 0
                    : own
                        * regions.population(other)
                        / ((own + nearer) * (own + nearer + regions.population(other)));
            passed += regions.population(other);
          }
          double sum = Arrays.stream(row).sum();
          return Arrays.stream(row)
              .map(share -> share == 0 ? 0 : share / sum * tripsPerResident * own)
              .toArray();
        });
    return (origin, destination) -> trips[origin][destination];
  }
}
