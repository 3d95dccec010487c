package io.itinera.model.setting;

import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Timeline;
import io.itinera.model.expression.Values;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** An evaluated {@link Setting}. */
public final class SettingRates {
  private final Quantity usualWeight;
  private final Quantity weight;
  private final double openDays;
  private final double crowding;
  private final double mostCrowded;

  /** {@code one} is 1, in the window that the rates are for if there is one. */
  public SettingRates(Setting setting, Timeline timeline, Quantity one, Values values) {
    Quantity given = values.within(setting.weight(), "weight", 0, 1000);
    double[] factors =
        setting.weekdays().stream()
            .mapToDouble(factor -> values.fixed(factor, "weekday's factor", 0, 1000))
            .toArray();
    weight =
        factors.length == 0
            ? given
            : given.times(
                Quantity.daily(
                    one,
                    timeline.days(),
                    1,
                    (day, unused) ->
                        factors[timeline.date((int) day).getDayOfWeek().getValue() - 1]));
    usualWeight =
        factors.length == 0 ? given : given.times(one.map(unused -> StatUtils.mean(factors)));
    openDays = Arrays.stream(factors).map(Math::signum).average().orElse(1);
    crowding = values.fixed(setting.crowding(), "crowding", -1, 1);
    Setting.Membership membership = setting.membership();
    mostCrowded =
        membership == null
            ? 1
            : crowded(crowding > 0 ? membership.largest() : membership.smallest());
  }

  /** The multiple of a state's transmission rate, by day and the infectious person's stratum. */
  public Quantity weight() {
    return weight;
  }

  /** The weight, with the weekdays' factors at their mean. */
  public Quantity usualWeight() {
    return usualWeight;
  }

  /** The share of the weekdays whose factor is above 0. */
  public double openDays() {
    return openDays;
  }

  public double crowding() {
    return crowding;
  }

  /** The multiple of the weight in a group of some size. */
  public double crowded(int size) {
    return size < 2 ? 0 : crowding == 0 ? 1 : StrictMath.pow(size - 1, crowding);
  }

  /** The greatest of those in this setting. */
  public double mostCrowded() {
    return mostCrowded;
  }
}
