package io.itinera.table;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0,0",
    "-0.0,0",
    "12,12",
    "1.5,1.5",
    "0.30000000000000004,0.3",
    "-2.0500001,-2.05",
    "0.00012345678,0.000123457",
    "1999999999.9999999,2000000000"
  })
  void formatsWithoutNoise(double value, String text) {
    assertThat(Numbers.format(value)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1d", "0x1p3", "NaN", "Infinity", "1,5", "1e999", "1 000", "-"})
  void refusesWhatIsNotAPlainNumber(String text) {
    assertThat(Numbers.parse(text)).isNaN();
  }

  @Property(seed = "3")
  void seventeenDigitsReadBackExactly(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L);
    net.jqwik.api.Assume.that(Double.isFinite(value));
    assertThat(Numbers.parse(Numbers.significant(value, 17))).isEqualTo(value);
  }
}
