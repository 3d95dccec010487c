package io.itinera.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.table.Numbers;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FuzzingTest {
  private static final byte[] TELLING =
      "\n,;\"'.-:{}[]&*<0919 e\0".getBytes(StandardCharsets.UTF_8);

  @Property(seed = "13", tries = 3000)
  void aDamagedFileIsReadOrRefused(@ForAll long seed, @ForAll int which) {
    KeyedRandom draws = new KeyedRandom().seek(seed, Purpose.PROPOSAL, which);
    byte[] bytes = Fuzzing.seeds().get(draws.below(Fuzzing.seeds().size()));
    for (int edits = draws.below(4); edits >= 0; edits--) {
      int at = 1 + draws.below(bytes.length - 1);
      if (draws.chance(0.3)) {
        int from = 1 + draws.below(bytes.length - 1);
        System.arraycopy(
            bytes, from, bytes, at, Math.min(draws.below(12), bytes.length - Math.max(at, from)));
      } else {
        bytes[at] =
            draws.chance(0.8) ? TELLING[draws.below(TELLING.length)] : (byte) draws.below(256);
      }
    }
    assertThatCode(() -> Fuzzing.fuzzerTestOneInput(bytes))
        .as(new String(bytes, StandardCharsets.ISO_8859_1))
        .doesNotThrowAnyException();
  }

  @Property(seed = "14")
  void theQuickNumberParserAgreesWithJavas(@ForAll int whole, @ForAll int fraction) {
    String text = Math.abs((long) whole) + "." + Math.abs((long) fraction);
    assertThat(Numbers.parse(text)).isEqualTo(Double.parseDouble(text));
  }
}
