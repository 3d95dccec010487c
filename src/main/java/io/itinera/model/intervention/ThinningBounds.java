package io.itinera.model.intervention;

import io.itinera.model.expression.Quantity;
import java.util.List;

/**
 * By day, the most that rules could multiply a rate by, and at least 1. Agents plan events at the
 * rate times this and thin them, so a cut removes some events and shifts none.
 */
public record ThinningBounds(Quantity contacts, Quantity trips, Quantity imports) {
  /** {@code one} is 1, in the window that the rules were evaluated for if there is one. */
  public static ThinningBounds of(List<Rule> rules, Quantity one, int days) {
    Quantity contacts = one;
    Quantity trips = one;
    Quantity imports = one;
    for (Rule rule : rules) {
      if (rule.effect() instanceof Effect.Contacts effect) {
        contacts = raised(contacts, rule, effect.scale(), days);
      } else if (rule.effect() instanceof Effect.Trips effect) {
        trips = raised(trips, rule, effect.scale(), days);
      } else if (rule.effect() instanceof Effect.ImportScale effect) {
        imports = raised(imports, rule, effect.scale(), days);
      }
    }
    return new ThinningBounds(contacts, trips, imports);
  }

  private static Quantity raised(Quantity bound, Rule rule, Quantity scale, int days) {
    return scale.firstOutside(0, 1).isEmpty()
        ? bound
        : bound.times(
            Quantity.daily(
                bound,
                days,
                1,
                (day, unused) -> rule.isOpen((int) day) ? Math.max(1, scale.greatest(day)) : 1));
  }
}
