package io.itinera.model.expression;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;

/** A parsed expression, or part of one. */
public sealed interface Term extends Serializable {
  Quantity evaluate(Function<String, Quantity> names);

  /** A number as written. */
  record Constant(Quantity value) implements Term {
    Constant(double value) {
      this(Quantity.constant(value));
    }

    @Override
    public Quantity evaluate(Function<String, Quantity> names) {
      return value;
    }
  }

  /** A reference to a quantity. */
  record Name(String name) implements Term {
    @Override
    public Quantity evaluate(Function<String, Quantity> names) {
      return names.apply(name);
    }
  }

  /** An operator or a function, with as many operands as it takes. */
  record Call(Operator operator, List<Term> operands) implements Term {
    @Override
    public Quantity evaluate(Function<String, Quantity> names) {
      Quantity a = operands.get(0).evaluate(names);
      if (operands.size() == 1) {
        return a.map(x -> operator.apply(x, 0, 0));
      }
      Quantity b = operands.get(1).evaluate(names);
      if (operands.size() == 2) {
        return a.combine(b, (x, y) -> operator.apply(x, y, 0));
      }
      Quantity c = operands.get(2).evaluate(names);
      return Quantity.over(
          List.of(a, b, c),
          1,
          (time, region) ->
              operator.apply(a.at(time, region), b.at(time, region), c.at(time, region)));
    }
  }

  /** Refuses a value that is out of range. */
  @FunctionalInterface
  interface Check extends Serializable {
    void accept(Quantity value);
  }

  /** A term whose value has to pass a check. */
  record Checked(Term term, Check check) implements Term {
    @Override
    public Quantity evaluate(Function<String, Quantity> names) {
      Quantity value = term.evaluate(names);
      check.accept(value);
      return value;
    }
  }

  /** Takes each stratum's value from that stratum's own part. */
  record ByStratum(List<Term> parts) implements Term {
    @Override
    public Quantity evaluate(Function<String, Quantity> names) {
      List<Quantity> values = parts.stream().map(part -> part.evaluate(names)).toList();
      return Quantity.over(
          values, parts.size(), (time, region) -> values.get(region).at(time, region));
    }
  }
}
