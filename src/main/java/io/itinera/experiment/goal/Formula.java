package io.itinera.experiment.goal;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An expression whose names may have dots and indexes, as outcomes and paths do. */
public final class Formula implements Serializable {
  private static final long serialVersionUID = 1;

  private static final Pattern LONG_NAME =
      Pattern.compile(
          "(?<![\\p{L}\\p{N}_.])[\\p{L}_][\\p{L}\\p{N}_]*(\\.[\\p{L}\\p{N}_]+|\\[\\d+])+");

  /** The grammar has no such marks in a name, so each is passed to it as a modifier letter. */
  private static final String MARKS = ".[]";

  private static final String LETTERS = "\u02d1\u02bf\u02be";

  private final String text;
  private final Expression expression;

  public Formula(String text, Place place) {
    this.text = text.strip();
    try {
      expression =
          Expression.parse(
              LONG_NAME.matcher(text).replaceAll(name -> swap(name.group(), MARKS, LETTERS)),
              place);
    } catch (BadInputException e) {
      throw new BadInputException(
          e.source(), e.line(), swap(String.valueOf(e.getMessage()), LETTERS, MARKS));
    }
  }

  private static String swap(String text, String from, String to) {
    String swapped = text;
    for (int k = 0; k < from.length(); k++) {
      swapped = swapped.replace(from.charAt(k), to.charAt(k));
    }
    return swapped;
  }

  public List<String> names() {
    return expression.names().stream().map(name -> swap(name, LETTERS, MARKS)).toList();
  }

  public Place place() {
    return expression.place();
  }

  /** Refuses a value that is not finite, since no policy could be ranked by it. */
  double evaluate(Map<String, Double> known) {
    double value =
        expression
            .evaluate(
                name -> Quantity.constant(requireNonNull(known.get(swap(name, LETTERS, MARKS)))))
            .at(0, 0);
    if (!Double.isFinite(value)) {
      throw place()
          .problem(
              "'"
                  + text
                  + "' is not a finite number"
                  + names().stream()
                      .map(
                          name -> name + " is " + Numbers.readable(requireNonNull(known.get(name))))
                      .collect(
                          Collectors.joining(
                              " and ", names().isEmpty() ? "" : " in a run where ", "")),
              "Look for a division by zero or the log of zero, and guard it, as in max(1,"
                  + " deaths).");
    }
    return value;
  }

  @Override
  public String toString() {
    return text;
  }
}
