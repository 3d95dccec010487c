package io.itinera.execute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadExecutorTest {
  @Property(seed = "4", tries = 60)
  void deliversInOrderUntilToldToStop(
      @ForAll @IntRange(min = 1, max = 8) int threads,
      @ForAll @IntRange(min = 1, max = 2000) int wanted) {
    List<Long> results = new ArrayList<>();
    new ThreadExecutor(threads)
        .run(
            Long.MAX_VALUE,
            index -> {
              if (index >= wanted) {
                throw new IllegalStateException("a job after the stop must not count");
              }
              return index;
            },
            result -> results.add(result) && results.size() < wanted);
    assertThat(results).isEqualTo(LongStream.range(0, wanted).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7})
  void reportsTheFirstFailure(int threads) {
    assertThatThrownBy(
            () ->
                new ThreadExecutor(threads)
                    .map(
                        500,
                        index -> {
                          if (index >= 40) {
                            throw new IllegalStateException("job " + index);
                          }
                          return index;
                        }))
        .hasMessage("job 40");
  }
}
