package io.itinera.model.expression;

import io.itinera.BadInputException;
import io.itinera.model.expression.Expression.Term;
import io.itinera.problem.Place;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recursive descent, loosest first: comparison, sum, product, sign, power. */
final class ExpressionParser {
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern MEASURE = Pattern.compile(NAME + "(\\." + NAME + ")?");
  private static final int MOST_CHARACTERS = 4000;
  private static final int MOST_NESTING = 64;

  private interface Unary extends DoubleUnaryOperator, Serializable {}

  private interface Binary extends DoubleBinaryOperator, Serializable {}

  // StrictMath gives the same bits on every machine.
  private static final Map<String, Unary> UNARY =
      Map.of(
          "exp",
          StrictMath::exp,
          "log",
          StrictMath::log,
          "sqrt",
          StrictMath::sqrt,
          "abs",
          Math::abs,
          "floor",
          Math::floor,
          "round",
          x -> Math.floor(x + 0.5),
          "sin",
          StrictMath::sin,
          "cos",
          StrictMath::cos,
          "logistic",
          x -> 1 / (1 + StrictMath.exp(-x)),
          "logit",
          p -> StrictMath.log(p / (1 - p)));
  private static final Map<String, Binary> BINARY = Map.of("min", Math::min, "max", Math::max);

  private final String text;
  private final Place place;
  private final Set<String> used = new LinkedHashSet<>();
  private int at;
  private int nesting;

  ExpressionParser(String text, Place place) {
    this.text = text.strip();
    this.place = place;
  }

  Expression parse() {
    if (text.length() > MOST_CHARACTERS) {
      throw place.problem(
          "the expression is longer than " + MOST_CHARACTERS + " characters",
          "Give parts of it names under 'parameters'.");
    }
    Term term = comparison();
    if (at < text.length()) {
      throw problem(
          "'" + text.charAt(at) + "' is unexpected",
          "Put an operator (+ - * / ^) between values, and write decimals with a point.");
    }
    return new Expression(text, place, term, used);
  }

  private Term comparison() {
    Term left = sum();
    if (take("<=")) {
      return apply(left, sum(), (a, b) -> indicator(b - a, a <= b));
    } else if (take(">=")) {
      return apply(left, sum(), (a, b) -> indicator(b - a, a >= b));
    } else if (take("<")) {
      return apply(left, sum(), (a, b) -> indicator(b - a, a < b));
    } else if (take(">")) {
      return apply(left, sum(), (a, b) -> indicator(b - a, a > b));
    }
    return left;
  }

  /** Keeps NaN, so that a comparison cannot hide an undefined value. */
  private static double indicator(double difference, boolean holds) {
    return Double.isNaN(difference) ? Double.NaN : holds ? 1 : 0;
  }

  private Term sum() {
    Term term = product();
    while (true) {
      if (take("+")) {
        term = apply(term, product(), Double::sum);
      } else if (take("-")) {
        term = apply(term, product(), (a, b) -> a - b);
      } else {
        return term;
      }
    }
  }

  private Term product() {
    Term term = signed();
    while (true) {
      if (take("*")) {
        term = apply(term, signed(), (a, b) -> a * b);
      } else if (take("/")) {
        term = apply(term, signed(), (a, b) -> a / b);
      } else {
        return term;
      }
    }
  }

  private Term signed() {
    if (++nesting > MOST_NESTING) {
      throw problem(
          "nesting goes deeper than " + MOST_NESTING, "Give parts of it names under 'parameters'.");
    }
    Term term = take("-") ? apply(signed(), x -> 0 - x) : take("+") ? signed() : power();
    nesting--;
    return term;
  }

  private Term power() {
    Term base = atom();
    return take("^") ? apply(base, signed(), StrictMath::pow) : base;
  }

  private Term atom() {
    if (take("(")) {
      Term inner = comparison();
      close();
      return inner;
    }
    String number = take(NUMBER);
    if (number != null) {
      return constant(Double.parseDouble(number));
    }
    String name = take(NAME);
    if (name == null) {
      throw problem("a value is missing", "Write a number, a name or a bracket there.");
    }
    if (take("(")) {
      return name.equals("last") ? lookback() : call(name);
    }
    if (name.equals("pi")) {
      return constant(Math.PI);
    }
    used.add(name);
    return names -> names.apply(name);
  }

  private Term call(String name) {
    List<Term> arguments = new ArrayList<>();
    do {
      arguments.add(comparison());
    } while (take(","));
    close();
    Unary unary = UNARY.get(name);
    Binary binary = BINARY.get(name);
    int wanted = unary != null ? 1 : binary != null ? 2 : 3;
    if (wanted == 3 && !name.equals("if")) {
      Set<String> known = new TreeSet<>(UNARY.keySet());
      known.addAll(BINARY.keySet());
      known.addAll(List.of("if", "last"));
      throw place.unknown("function", name, known);
    }
    if (arguments.size() != wanted) {
      throw problem(name + " is given " + arguments.size() + " values", "Give it " + wanted + ".");
    }
    if (unary != null) {
      return apply(arguments.get(0), unary);
    }
    return binary != null ? apply(arguments.get(0), arguments.get(1), binary) : choice(arguments);
  }

  private Term lookback() {
    String measure = take(MEASURE);
    String number = take(",") ? take(NUMBER) : "1";
    double days = number == null ? 0 : Double.parseDouble(number);
    if (measure == null || days < 1 || days > Lookback.MOST_DAYS || days != Math.rint(days)) {
      throw problem(
          "last needs a measure, and may have a whole number of days up to " + Lookback.MOST_DAYS,
          "Write last(S), or last(cases, 7) for a week's mean.");
    }
    close();
    String name = new Lookback(measure, (int) days).name();
    used.add(name);
    return names -> names.apply(name);
  }

  private static Term choice(List<Term> arguments) {
    return names -> {
      List<Quantity> values = arguments.stream().map(term -> term.evaluate(names)).toList();
      return Quantity.over(
          values,
          1,
          (time, region) -> {
            double condition = values.get(0).at(time, region);
            return Double.isNaN(condition)
                ? condition
                : values.get(condition != 0 ? 1 : 2).at(time, region);
          });
    };
  }

  private static Term constant(double value) {
    Quantity quantity = Quantity.constant(value);
    return names -> quantity;
  }

  private static Term apply(Term operand, Unary function) {
    return names -> operand.evaluate(names).map(function);
  }

  private static Term apply(Term left, Term right, Binary function) {
    return names -> left.evaluate(names).combine(right.evaluate(names), function);
  }

  private void close() {
    if (!take(")")) {
      throw problem(
          "')' is missing",
          "Close the bracket. Inside {...} or [...], put quotes round an expression that has a"
              + " comma.");
    }
  }

  private boolean take(String symbol) {
    if (!text.startsWith(symbol, at)) {
      return false;
    }
    skipTo(at + symbol.length());
    return true;
  }

  private @Nullable String take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    skipTo(matcher.end());
    return matcher.group();
  }

  private void skipTo(int position) {
    at = position;
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private BadInputException problem(String cause, String fix) {
    return place.problem(cause + " at character " + (at + 1) + " of '" + text + "'", fix);
  }
}
