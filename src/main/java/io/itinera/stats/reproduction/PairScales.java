package io.itinera.stats.reproduction;

import io.itinera.engine.day.Conditions;
import io.itinera.engine.day.SettingConditions;
import io.itinera.model.Model;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.Groups;
import io.itinera.model.setting.Setting;
import io.itinera.model.setting.SettingRates;
import java.util.List;

/** The mean multiple that one day's rules put on the contacts between two ages in a setting. */
final class PairScales {
  private final Conditions today;
  private final int setting;
  private final Strata strata;

  /** By stratum, the share who make more contacts at home, and their factor less 1. */
  private final double[] atHome;

  private final double[] extra;

  PairScales(Model model, Conditions today, int setting) {
    this.today = today;
    this.setting = setting;
    strata = model.strata();
    atHome = new double[strata.size()];
    extra = new double[strata.size()];
    List<Setting> settings = model.scenario().settings();
    if (settings.get(setting).kind() == Setting.Kind.HOUSEHOLD) {
      for (int other = Setting.COMMUNITY + 1; other < settings.size(); other++) {
        for (Conditions.InForce one : today.settings().rules(other)) {
          sendHome(one, settings.get(other).groups(), today.rates().settings().get(other));
        }
      }
    }
  }

  /** Adds those whom a rule keeps from their groups, on the weekdays when those are open. */
  private void sendHome(Conditions.InForce one, Groups groups, SettingRates rates) {
    double[] away = new double[strata.size()];
    for (Groups.Members some : groups.members()) {
      away[some.stratum()] +=
          some.people() * today.settings().away(one, some.stratum(), some.place());
    }
    for (int stratum = 0; stratum < away.length; stratum++) {
      double more = SettingConditions.effect(one).atHome().at(today.day(), stratum) - 1;
      if (more > 0 && away[stratum] > 0 && rates.usualWeight().at(today.day(), stratum) > 0) {
        double share = away[stratum] / strata.population(stratum);
        more *= rates.openDays();
        extra[stratum] = greater(atHome[stratum], extra[stratum], share, more);
        atHome[stratum] += (1 - atHome[stratum]) * share;
        extra[stratum] /= atHome[stratum];
      }
    }
  }

  double of(int place, int age, int otherAge) {
    int one = strata.of(place, age);
    int other = strata.of(place, otherAge);
    return today.settings().scale(setting, place, age, otherAge)
        * (1 + greater(atHome[one], extra[one], atHome[other], extra[other]));
  }

  /** The mean of the greater of two independent amounts, each of which is 0 but for some chance. */
  private static double greater(double chance, double amount, double otherChance, double other) {
    return chance * amount + otherChance * other - chance * otherChance * Math.min(amount, other);
  }
}
