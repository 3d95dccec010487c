package io.itinera.engine.fast;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Groups;
import io.itinera.model.setting.Setting;
import io.itinera.model.setting.SettingRates;
import java.util.Arrays;
import java.util.List;

/**
 * Contacts in households and other groups. An agent still has one stream of contacts, at the rate
 * of somebody of its stratum who is in the most crowded group of each setting. A contact picks its
 * setting, and only then is the group looked up and the contact thinned to it.
 */
final class GroupMixing {
  private final Strata strata;
  private final List<Setting> settings;
  private final Groups[] groups;

  /** By stratum and setting: 1 if any of its people are members, else 0. */
  private final double[] reach;

  /** By setting, the contacts for each unit of transmission, before any are thinned. */
  private final Quantity[] weights;

  private final SettingRates[] rates;

  /** The positions of one setting's contacts in a batch. */
  private int[] chosen = new int[0];

  GroupMixing(Model model) {
    strata = model.strata();
    settings = model.scenario().settings();
    groups = new Groups[settings.size()];
    weights = new Quantity[groups.length];
    rates = new SettingRates[groups.length];
    reach = new double[strata.size() * groups.length];
    for (int setting = Setting.COMMUNITY + 1; setting < groups.length; setting++) {
      Setting.Membership membership = requireNonNull(settings.get(setting).membership());
      groups[setting] = membership.groups();
      for (int stratum = 0; stratum < strata.size(); stratum++) {
        reach[stratum * groups.length + setting] = membership.strata().get(stratum) ? 1 : 0;
      }
    }
  }

  /** From the contacts in the community for each unit of transmission, to those everywhere. */
  Quantity adopt(Rates latest, Quantity community) {
    Arrays.setAll(rates, latest.settings()::get);
    Arrays.setAll(
        weights,
        setting ->
            rates[setting]
                .weight()
                .times(
                    setting == Setting.COMMUNITY
                        ? community
                        : latest
                            .bounds()
                            .settings()
                            .get(setting)
                            .times(Quantity.constant(rates[setting].mostCrowded()))));
    return Quantity.over(List.of(weights), strata.size(), this::total);
  }

  private double total(double time, int stratum) {
    double total = weights[Setting.COMMUNITY].at(time, stratum);
    for (int setting = Setting.COMMUNITY + 1; setting < weights.length; setting++) {
      total += weight(setting, time, stratum);
    }
    return total;
  }

  private double weight(int setting, double time, int stratum) {
    return reach[stratum * weights.length + setting] * weights[setting].at(time, stratum);
  }

  /** Gives a contact its setting. Returns false if that is the community. */
  boolean pickSetting(Contact contact, KeyedRandom draws) {
    int stratum = strata.of(contact.infectorHome, contact.infectorAge);
    double left = draws.nextDouble() * total(contact.time, stratum);
    contact.person = Contact.LOST;
    for (int setting = Setting.COMMUNITY + 1; setting < weights.length; setting++) {
      left -= weight(setting, contact.time, stratum);
      if (left < 0) {
        contact.setting = setting;
        return true;
      }
    }
    // Rounding must not give a contact to a community that has none.
    return weights[Setting.COMMUNITY].at(contact.time, stratum) == 0;
  }

  /**
   * Draws the members whom some contacts are with, a setting at a time so that its tables are
   * fetched together.
   */
  void findMembers(Contact[] contacts, int count, KeyedRandom draws) {
    chosen = chosen.length > count ? chosen : new int[contacts.length + 1];
    for (int setting = Setting.COMMUNITY + 1; setting < groups.length; setting++) {
      int size = 0;
      for (int k = 0; k < count; k++) {
        chosen[size] = k;
        size += contacts[k].setting == setting ? 1 : 0;
      }
      for (int k = 0; k < size; k++) {
        Contact contact = contacts[chosen[k]];
        if (!groups[setting].find(
            contact.infector,
            strata.of(contact.infectorHome, contact.infectorAge),
            contact.group)) {
          contact.group.size = 0;
        }
      }
      for (int k = 0; k < size; k++) {
        drawMember(contacts[chosen[k]], draws);
      }
    }
  }

  private void drawMember(Contact contact, KeyedRandom draws) {
    GroupCursor group = contact.group;
    SettingRates own = rates[contact.setting];
    draws.resume(contact.position);
    if (group.size < 2
        || (own.crowding() != 0 && !draws.chance(own.crowded(group.size) / own.mostCrowded()))) {
      return;
    }
    int other = draws.below(group.size - 1);
    contact.person = groups[contact.setting].member(group, other < group.own ? other : other + 1);
    contact.home = strata.region(group.stratum);
    contact.age = group.stratum - strata.of(contact.home, 0);
    contact.place = group.place;
    contact.position = draws.position();
  }
}
