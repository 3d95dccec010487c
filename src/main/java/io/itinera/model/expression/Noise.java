package io.itinera.model.expression;

/** One replicate's values of a scenario's {@code noise}: gamma factors whose mean is 1. */
@FunctionalInterface
public interface Noise {
  /** Every factor at its mean. */
  Noise NONE = (name, shape, day, region) -> 1;

  double factor(String name, double shape, int day, int region);
}
