package io.itinera.model.intervention;

import io.itinera.model.expression.Quantity;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * By day, the most that rules could multiply a rate by, and at least 1. Agents plan events at the
 * rate times this and thin them, so a cut removes some events and shifts none.
 */
public record ThinningBounds(Quantity contacts, Quantity trips, Quantity imports) {
  public static ThinningBounds of(List<Rule> rules, int days) {
    return new ThinningBounds(
        ceiling(
            rules,
            days,
            effect -> effect instanceof Effect.Contacts contacts ? contacts.scale() : 1),
        ceiling(rules, days, effect -> effect instanceof Effect.Trips trips ? trips.scale() : 1),
        ceiling(
            rules,
            days,
            effect -> effect instanceof Effect.ImportScale imports ? imports.scale() : 1));
  }

  private static Quantity ceiling(List<Rule> rules, int days, ToDoubleFunction<Effect> scaleOf) {
    Quantity ceiling = Quantity.constant(1);
    for (Rule rule : rules) {
      double scale = scaleOf.applyAsDouble(rule.effect());
      if (scale > 1) {
        ceiling = ceiling.times(Quantity.byDay(days, day -> rule.isOpen(day) ? scale : 1));
      }
    }
    return ceiling;
  }
}
