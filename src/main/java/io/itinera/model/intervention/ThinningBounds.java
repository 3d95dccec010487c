package io.itinera.model.intervention;

import io.itinera.model.expression.Quantity;
import io.itinera.model.setting.Setting;
import java.util.Arrays;
import java.util.List;

/**
 * By day, the most that rules could multiply a rate by, and at least 1. Agents plan events at the
 * rate times this and thin them, so a cut removes some events and shifts none.
 *
 * @param contacts in the community
 * @param settings for the contacts in each
 */
public record ThinningBounds(
    Quantity contacts, Quantity trips, Quantity imports, List<Quantity> settings) {
  /** {@code one} is 1, in the window that the rules were evaluated for if there is one. */
  public static ThinningBounds of(
      List<Rule> rules, List<Setting> settings, Quantity one, int days) {
    Quantity contacts = one;
    Quantity trips = one;
    Quantity imports = one;
    Quantity[] own = new Quantity[settings.size()];
    Arrays.fill(own, one);
    for (Rule rule : rules) {
      if (rule.effect() instanceof Effect.Contacts effect) {
        contacts = raised(contacts, rule, effect.scale(), days);
      } else if (rule.effect() instanceof Effect.Trips effect) {
        trips = raised(trips, rule, effect.scale(), days);
      } else if (rule.effect() instanceof Effect.ImportScale effect) {
        imports = raised(imports, rule, effect.scale(), days);
      } else if (rule.effect() instanceof Effect.InSetting effect) {
        for (int k = 0; k < own.length; k++) {
          own[k] =
              k == effect.setting()
                  ? raised(own[k], rule, effect.scale(), days)
                  : settings.get(k).kind() == Setting.Kind.HOUSEHOLD
                      ? raised(own[k], rule, effect.atHome(), days)
                      : own[k];
        }
      }
    }
    for (int k = 0; k < own.length; k++) {
      own[k] = settings.get(k).kind() == Setting.Kind.HOUSEHOLD ? own[k] : own[k].times(contacts);
    }
    return new ThinningBounds(
        own.length == 0 ? contacts : own[Setting.COMMUNITY], trips, imports, List.of(own));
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
