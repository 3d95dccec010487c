package io.itinera.model.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  private static final Place PLACE = Place.of("test");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 + 2 * 3|7",
        "(1 + 2) * 3|9",
        "8 / 4 / 2|1",
        "1 - 2 - 3|-4",
        "-2^2|-4",
        "2^3^2|512",
        "2^-1|0.5",
        "1e-3 * .5|0.0005",
        "min(3, max(1, 2))|2",
        "logistic(logit(0.3))|0.3",
        "log(exp(2))|2",
        "if(1 + 1 < 3, 10, 20)|10",
        "if(2 >= 3, 1/0, 20)|20",
        "cos(pi)|-1",
        "round(2.5) + floor(-0.5)|2"
      })
  void followsTheRulesOfArithmetic(String text, double value) {
    assertThat(Expression.parse(text, PLACE).number()).isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 beta|'b' is unexpected at character 3",
        "0,5|decimals with a point",
        "(1|')' is missing",
        "1 +|a value is missing",
        "exq(1)|Did you mean 'exp'?",
        "min(1)|Give it 2",
        "1/0|not a finite number"
      })
  void saysWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> Expression.parse(text, PLACE).number())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesDeepNestingAndNotWithAStackOverflow() {
    assertThatThrownBy(() -> Expression.parse("(".repeat(3000), PLACE))
        .hasMessageContaining("nesting");
  }

  @Property(seed = "1", tries = 3000)
  void anyTextIsANumberOrARefusal(
      @ForAll
          @net.jqwik.api.constraints.Chars({
            '1', '.', 'e', '(', ')', '-', '^', '*', ',', '<', ' ', 'x'
          })
          @StringLength(max = 9)
          String text) {
    try {
      assertThat(Expression.parse(text, PLACE).number()).isFinite();
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("test: ");
    }
  }

  @Property(seed = "2", tries = 300)
  void aVaryingRateAccumulatesToTheAmountAsked(
      @ForAll @DoubleRange(max = 9.99) double from, @ForAll @DoubleRange(max = 30) double amount) {
    Quantity rate = Quantity.byDay(10, day -> day % 3);
    DoubleUnaryOperator integral =
        to ->
            IntStream.range(0, 10)
                .mapToDouble(
                    day -> day % 3 * Math.max(0, Math.min(day + 1, to) - Math.max(day, from)))
                .sum();
    double time = rate.timeToAccumulate(amount, from, 10, 0);
    assertThat(integral.applyAsDouble(time))
        .isCloseTo(Math.min(amount, integral.applyAsDouble(10)), within(1e-9));
    assertThat(time == Double.POSITIVE_INFINITY || rate.at(time, 0) > 0).isTrue();
  }
}
