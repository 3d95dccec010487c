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

  /**
   * A number that is to be shared among some strata, in ascending order. If it grows with {@code
   * population}, that is all their regions' residents.
   */
  Quantity total(Expression expression, int[] strata, String what, double most);

  /** A number that may change with the day and the region, but not with the age group. */
  Quantity forAllAges(Expression expression, String what, double least, double most);

  /** A number that may change with the day alone. */
  Quantity forEverybody(Expression expression, String what, double least, double most);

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

  default Quantity share(Expression expression, String what) {
    return within(expression, what, 0, 1);
  }

  /** Rounded to whole days. */
  default int days(Expression expression, String what, int least) {
    return (int) Math.round(fixed(expression, what, least, 1e6));
  }
}
