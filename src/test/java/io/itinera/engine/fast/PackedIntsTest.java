package io.itinera.engine.fast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PackedIntsTest {
  @Property(seed = "41", tries = 100)
  void rangesOfTwoArraysJoinWithoutTouchingTheirNeighbours(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 500) int greatest,
      @ForAll @IntRange(max = 150) int cut) {
    Random random = new Random(seed);
    int[][] values = {
      random.ints(150, 0, greatest + 1).toArray(), random.ints(150, 0, greatest + 1).toArray()
    };
    PackedInts joined = new PackedInts(150, greatest);
    for (int part = 0; part < 2; part++) {
      PackedInts own = new PackedInts(150, greatest);
      for (int index = 0; index < 150; index++) {
        own.set(index, greatest);
        own.set(index, values[part][index]);
      }
      joined.restore(part * cut, own.save(part * cut, part == 0 ? cut : 150));
    }
    PackedInts wider = joined.copy(70_000 - greatest * 100);
    for (int index = 0; index < 150; index++) {
      assertThat(wider.get(index)).isEqualTo(values[index < cut ? 0 : 1][index]);
    }
  }
}
