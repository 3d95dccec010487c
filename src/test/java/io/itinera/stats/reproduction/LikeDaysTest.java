package io.itinera.stats.reproduction;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.engine.Trajectory;
import io.itinera.model.Model;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Many like regions have the R_t of one, which is worked out on every day. */
class LikeDaysTest {
  private static final int DAYS = 30;

  private static Model model(int regions) {
    return Fixtures.scenario(
            "days: "
                + DAYS
                + "\nregions: ["
                + IntStream.range(0, regions)
                    .mapToObj(k -> "{id: r" + k + ", population: 3000}")
                    .collect(Collectors.joining(", "))
                + """
                ]
                settings: {home: {kind: household, sizes: 3}}
                disease: sir
                parameters: {beta: "if(t < 17, 0.3, 0.2)", gamma: 0.25}
                """)
        .model();
  }

  /** Three in a thousand are infected each day. */
  private static Trajectory run(Model model) {
    Trajectory run = new Trajectory(model);
    int width = model.measures().size();
    for (int day = 1; day <= DAYS; day++) {
      double[] counts = new double[model.regions().size() * width];
      for (int row = 0; row < counts.length; row += width) {
        counts[row] = 3000 - 9 * day;
        counts[row + 1] = 9 * day;
      }
      run.add(counts, new double[0]);
    }
    return run;
  }

  @Test
  void aDayThatIsNotWorkedOutIsWithinAPercent() {
    Model one = model(1);
    Model many = model(60);
    double[] exact = new NextGeneration(one).effectiveByDay(run(one));
    double[] held = new NextGeneration(many).effectiveByDay(run(many));
    float[][] regional = new NextGeneration(many).effectiveByRegion(run(many));
    for (int day = 0; day < DAYS; day++) {
      assertThat(held[day]).isBetween(exact[day] * 0.9999, exact[day] * 1.01);
      assertThat((double) regional[day][59]).isBetween(exact[day] * 0.9999, exact[day] * 1.01);
    }
    assertThat(Arrays.stream(exact).distinct()).hasSize(DAYS);
    assertThat(Arrays.stream(held).distinct()).hasSizeLessThan(DAYS / 2);
  }
}
