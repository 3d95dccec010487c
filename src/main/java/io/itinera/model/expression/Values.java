package io.itinera.model.expression;

import java.io.Serializable;

/** Evaluates expressions, and refuses a value that is out of range. */
public interface Values {
  /** Makes something from values. It is part of a scenario, which a cluster is sent. */
  @FunctionalInterface
  interface Recipe<T> extends Serializable {
    T apply(Values values);
  }

  Quantity within(Expression expression, String what, double least, double most);

  /** Says on which day and in which region a value holds, where that matters. */
  String describe(Quantity quantity, Quantity.Cell cell);

  /** Per day. Beyond 10,000 an agent would spend the run making contacts. */
  default Quantity rate(Expression expression) {
    return within(expression, "rate", 0, 10_000);
  }

  default Quantity probability(Expression expression) {
    return within(expression, "probability", 0, 1);
  }

  /** Of an expression that must be the same on every day and in every region. */
  double fixed(Expression expression, String what, double least, double most);

  default double share(Expression expression, String what) {
    return fixed(expression, what, 0, 1);
  }

  /** Rounded to whole days. */
  default int days(Expression expression, String what, int least) {
    return (int) Math.round(fixed(expression, what, least, 1e6));
  }
}
