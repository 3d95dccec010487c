package io.itinera.model.travel;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;

class TripMatrixTest {
  @Property(seed = "21", tries = 100)
  void aDrawIsTheFirstColumnWhoseRunningTotalPassesIt(@ForAll long seed) {
    KeyedRandom draws = new KeyedRandom().seek(seed, Purpose.PROPOSAL, 0);
    int regions = 1 + draws.below(90);
    double[] row =
        DoubleStream.generate(
                () -> draws.chance(0.3) ? 0 : Math.ceil(Math.pow(1000, draws.nextDouble())))
            .limit(regions)
            .toArray();
    row[draws.below(regions)] = 64;
    TripMatrixBuilder builder = new TripMatrixBuilder(regions);
    for (int pair = 0; pair < regions * regions; pair++) {
      builder.add(pair / regions, pair % regions, row[pair % regions]);
    }
    TripMatrix trips = builder.build();

    for (int k = 0; k < 400; k++) {
      double uniform = k < 64 ? k / 64.0 : k == 64 ? Math.nextDown(1.0) : draws.nextDouble();
      int column = 0;
      for (double left = uniform * StatUtils.sum(row) - row[0]; left >= 0; left -= row[column]) {
        column++;
      }
      assertThat(trips.pick(draws.below(regions), uniform)).isEqualTo(column);
    }
  }
}
