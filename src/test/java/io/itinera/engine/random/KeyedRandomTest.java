package io.itinera.engine.random;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Chance;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyedRandomTest {
  private final KeyedRandom draws = new KeyedRandom().seek(5, Purpose.POOL, 0);

  @Test
  void aStreamIsTheLibrarysSplitMix64() {
    SplitMix64 library = new SplitMix64(5 + Purpose.POOL.offset);
    for (int i = 0; i < 100; i++) {
      assertThat(draws.nextLong()).isEqualTo(library.nextLong());
    }
  }

  @Test
  void everyBitOfTheSeedCounts() {
    assertThat(IntStream.range(0, 64).mapToLong(bit -> Keys.replicate(1L << bit, 1)).toArray())
        .doesNotHaveDuplicates()
        .doesNotContain(Keys.replicate(0, 1));
  }

  @Test
  void neighbouringKeysPurposesAndEventsShareNoNumbers() {
    Set<Long> seen = new HashSet<>();
    for (int person = 0; person < 40; person++) {
      for (Purpose purpose : Purpose.values()) {
        for (int event = 0; event < 20; event++) {
          draws.seek(Keys.child(1, person), purpose, event);
          assertThat(draws.longs(10).allMatch(seen::add)).isTrue();
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1,0.3", "20,0.2", "21,0.5", "60,0.9", "1000,0.011", "500000,0.00001", "200000,0.04"})
  void binomialHasTheExactDistribution(int n, double p) {
    BinomialDistribution exact = new BinomialDistribution(n, p);
    Chance.assertFrequencies(
        "binomial",
        DoubleStream.generate(() -> draws.binomial(n, p)).limit(200_000).toArray(),
        IntStream.rangeClosed(0, n).mapToDouble(exact::probability).toArray());
  }

  @Test
  void belowIsUniform() {
    Chance.assertFrequencies(
        "below",
        DoubleStream.generate(() -> draws.below(7)).limit(70_000).toArray(),
        DoubleStream.generate(() -> 1.0 / 7).limit(7).toArray());
    Chance.assertMean(
        "large bound",
        DoubleStream.generate(() -> draws.below(Integer.MAX_VALUE)).limit(10_000).toArray(),
        Integer.MAX_VALUE / 2.0);
  }
}
