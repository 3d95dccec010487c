package io.itinera.model.expression;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Recursive descent, loosest first: comparison, sum, product, sign, power. */
final class ExpressionParser {
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern MEASURE = Pattern.compile(NAME + "(\\." + NAME + ")?");
  private static final int MOST_CHARACTERS = 4000;
  private static final int MOST_NESTING = 64;

  private static final Map<String, Operator> FUNCTIONS =
      EnumSet.range(Operator.MIN, Operator.LOGIT).stream()
          .collect(Collectors.toMap(one -> one.name().toLowerCase(Locale.ROOT), one -> one));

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
      return apply(Operator.AT_MOST, left, sum());
    } else if (take(">=")) {
      return apply(Operator.AT_LEAST, left, sum());
    } else if (take("<")) {
      return apply(Operator.BELOW, left, sum());
    } else if (take(">")) {
      return apply(Operator.ABOVE, left, sum());
    }
    return left;
  }

  private Term sum() {
    Term term = product();
    while (true) {
      if (take("+")) {
        term = apply(Operator.PLUS, term, product());
      } else if (take("-")) {
        term = apply(Operator.MINUS, term, product());
      } else {
        return term;
      }
    }
  }

  private Term product() {
    Term term = signed();
    while (true) {
      if (take("*")) {
        term = apply(Operator.TIMES, term, signed());
      } else if (take("/")) {
        term = apply(Operator.OVER, term, signed());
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
    Term term =
        take("-")
            ? apply(Operator.MINUS, new Term.Constant(0), signed())
            : take("+") ? signed() : power();
    nesting--;
    return term;
  }

  private Term power() {
    Term base = atom();
    return take("^") ? apply(Operator.POWER, base, signed()) : base;
  }

  private Term atom() {
    if (take("(")) {
      Term inner = comparison();
      close();
      return inner;
    }
    String number = take(NUMBER);
    if (number != null) {
      return new Term.Constant(Double.parseDouble(number));
    }
    String name = take(NAME);
    if (name == null) {
      throw problem("a value is missing", "Write a number, a name or a bracket there.");
    }
    if (take("(")) {
      return name.equals("last") ? lookback() : call(name);
    }
    if (name.equals("pi")) {
      return new Term.Constant(Math.PI);
    }
    used.add(name);
    return new Term.Name(name);
  }

  private Term call(String name) {
    List<Term> arguments = new ArrayList<>();
    do {
      arguments.add(comparison());
    } while (take(","));
    close();
    Operator function = FUNCTIONS.get(name);
    if (function == null) {
      Set<String> known = new TreeSet<>(FUNCTIONS.keySet());
      known.add("last");
      throw place.unknown("function", name, known);
    }
    int wanted = function.operands();
    if (arguments.size() != wanted) {
      throw problem(name + " is given " + arguments.size() + " values", "Give it " + wanted + ".");
    }
    return new Term.Call(function, arguments);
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
    return new Term.Name(name);
  }

  private static Term apply(Operator operator, Term left, Term right) {
    return new Term.Call(operator, List.of(left, right));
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
