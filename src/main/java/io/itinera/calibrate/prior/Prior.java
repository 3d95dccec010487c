package io.itinera.calibrate.prior;

import static java.util.Objects.requireNonNull;

import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The prior of one fitted number. Its arguments may use the names of earlier priors. */
public record Prior(String name, PriorFamily family, List<Expression> arguments)
    implements Serializable {
  /** The arguments, given the values of earlier priors. */
  public double[] argumentValues(Map<String, Double> earlier) {
    double[] values = new double[arguments.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          arguments
              .get(i)
              .evaluate(used -> Quantity.constant(requireNonNull(earlier.get(used))))
              .at(0, 0);
    }
    return values;
  }

  /** Whether the prior depends on another fitted number. */
  public boolean isShared() {
    return arguments.stream().anyMatch(argument -> !argument.names().isEmpty());
  }

  @Override
  public String toString() {
    return arguments.stream()
        .map(Expression::toString)
        .collect(Collectors.joining(", ", family.label() + "(", ")"));
  }
}
