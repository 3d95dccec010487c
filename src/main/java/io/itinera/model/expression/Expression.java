package io.itinera.model.expression;

import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Arithmetic on named quantities, with the text and place that it came from. */
public final class Expression implements Serializable {
  private static final long serialVersionUID = 1;

  private final String text;
  private final Place place;
  private final Term term;
  private final Set<String> names;

  Expression(String text, Place place, Term term, Set<String> names) {
    this.text = text;
    this.place = place;
    this.term = term;
    this.names = Collections.unmodifiableSet(names);
  }

  public static Expression parse(String text, Place place) {
    return new ExpressionParser(text, place).parse();
  }

  public static Expression constant(double value, Place place) {
    return new Expression(
        Numbers.significant(value, 12), place, new Term.Constant(value), Set.of());
  }

  /** A reference to a name, which need not be one that the grammar could spell. */
  public static Expression reference(String name, Place place) {
    return new Expression(name, place, new Term.Name(name), Set.of(name));
  }

  /** Takes each stratum's value from that stratum's own expression. */
  public static Expression byStratum(List<Expression> parts, Place place) {
    Set<String> used = new LinkedHashSet<>();
    parts.forEach(part -> used.addAll(part.names));
    Term term = new Term.ByStratum(parts.stream().map(Expression::term).toList());
    return new Expression("by region or age", place, term, used);
  }

  /** Whether text can stand for a quantity in an expression. */
  public static boolean isName(String text) {
    return ExpressionParser.NAME.matcher(text).matches();
  }

  public Quantity evaluate(Function<String, Quantity> values) {
    return term.evaluate(values);
  }

  /** The value of an expression that may use no names. */
  public double number() {
    double value =
        evaluate(
                name -> {
                  throw place.problem(
                      "'" + text + "' is not a number",
                      "Write a number, or arithmetic on numbers such as 1/3.");
                })
            .at(0, 0);
    if (!Double.isFinite(value)) {
      throw place.problem("'" + text + "' is not a finite number", "Look for a division by zero.");
    }
    return value;
  }

  public Term term() {
    return term;
  }

  public Set<String> names() {
    return names;
  }

  public Place place() {
    return place;
  }

  @Override
  public String toString() {
    return text;
  }
}
