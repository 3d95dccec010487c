package io.itinera.model.expression;

import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes expressions out of others, whose names need not be ones that the grammar could spell. */
public final class Templates {
  private Templates() {}

  /** The names a, b, c and so on in the template stand for the parts. */
  public static Expression fill(String template, Place place, Expression... parts) {
    Expression frame = Expression.parse(template, place);
    Set<String> used = new LinkedHashSet<>();
    Arrays.stream(parts).forEach(part -> used.addAll(part.names()));
    String text =
        Pattern.compile("\\b[a-z]\\b")
            .matcher(template)
            .replaceAll(
                name ->
                    Matcher.quoteReplacement(
                        bracketed(parts[name.group().charAt(0) - 'a'].toString())));
    return new Expression(text, place, filled(frame.term(), parts), used);
  }

  private static Term filled(Term frame, Expression[] parts) {
    if (frame instanceof Term.Call call) {
      return new Term.Call(
          call.operator(), call.operands().stream().map(one -> filled(one, parts)).toList());
    }
    return frame instanceof Term.Name name ? parts[name.name().charAt(0) - 'a'].term() : frame;
  }

  private static String bracketed(String text) {
    return text.matches("[\\p{L}\\p{N}_.]+") ? text : "(" + text + ")";
  }

  /**
   * The same expression, which refuses a value out of range in its own name, whatever it becomes a
   * part of.
   */
  public static Expression within(Expression expression, String what, double least, double most) {
    return new Expression(
        expression.toString(),
        expression.place(),
        new Term.Checked(
            expression.term(),
            quantity ->
                quantity
                    .firstOutside(least, most)
                    .ifPresent(
                        cell -> {
                          throw expression
                              .place()
                              .problem(
                                  "the "
                                      + what
                                      + (expression.names().isEmpty()
                                          ? ""
                                          : " '" + expression + "'")
                                      + " is "
                                      + (Double.isNaN(cell.value())
                                          ? "not a number"
                                          : Numbers.significant(cell.value(), 6)),
                                  "Give a number from "
                                      + Numbers.readable(least)
                                      + " to "
                                      + Numbers.readable(most)
                                      + ".");
                        })),
        expression.names());
  }
}
