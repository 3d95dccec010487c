package io.itinera.engine.fast;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.disease.InfectionRates;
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
  private final GroupCursor group = new GroupCursor();

  /** By stratum and setting: 1 if any of its people are members, else 0. */
  private final double[] reach;

  /** By setting, the contacts for each unit of transmission, before any are thinned. */
  private final Quantity[] weights;

  private final SettingRates[] rates;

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

  /** Makes one contact, unless it turns out to be in the community. Returns whether it did. */
  boolean meet(FastSimulation simulation, Agent infector, InfectionRates infection, double time) {
    int stratum = simulation.stratum(infector.home, infector.age);
    double left = simulation.draws.nextDouble() * total(time, stratum);
    for (int setting = Setting.COMMUNITY + 1; setting < weights.length; setting++) {
      left -= weight(setting, time, stratum);
      if (left < 0) {
        meetIn(setting, simulation, infector, stratum, infection, time);
        return true;
      }
    }
    // Rounding must not give a contact to a community that has none.
    return weights[Setting.COMMUNITY].at(time, stratum) == 0;
  }

  private void meetIn(
      int setting,
      FastSimulation simulation,
      Agent infector,
      int stratum,
      InfectionRates infection,
      double time) {
    KeyedRandom draws = simulation.draws;
    SettingRates own = rates[setting];
    if (!groups[setting].find(infector.person, stratum, group)
        || group.size < 2
        || (own.crowding() != 0 && !draws.chance(own.crowded(group.size) / own.mostCrowded()))) {
      return;
    }
    int other = draws.below(group.size - 1);
    simulation.exposeInGroup(
        infector,
        infection,
        setting,
        group,
        groups[setting].member(group, other < group.own ? other : other + 1),
        time);
  }
}
