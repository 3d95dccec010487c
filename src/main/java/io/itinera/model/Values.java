package io.itinera.model;

import java.io.Serializable;

/** Gives the value of an expression that must be the same on every day and in every region. */
public interface Values {
  /** Makes something from values. It is part of a scenario, which a cluster is sent. */
  @FunctionalInterface
  interface Recipe<T> extends Serializable {
    T apply(Values values);
  }

  double fixed(Expression expression, String what, double least, double most);

  default double share(Expression expression, String what) {
    return fixed(expression, what, 0, 1);
  }

  /** Rounded to whole days. */
  default int days(Expression expression, String what, int least) {
    return (int) Math.round(fixed(expression, what, least, 1e6));
  }
}
