package io.itinera.model.intervention;

import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import io.itinera.problem.Place;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** An evaluated {@link Intervention}. Both days are included. The sets must not be changed. */
public record Rule(
    int id,
    int firstDay,
    int lastDay,
    BitSet regions,
    BitSet ages,
    @Nullable Trigger trigger,
    Effect effect,
    Place place) {
  public boolean isOpen(int day) {
    return day >= firstDay && day <= lastDay;
  }

  public boolean covers(Strata strata, int stratum) {
    return regions.get(strata.region(stratum)) && ages.get(strata.age(stratum));
  }

  /**
   * 1 on its days, for its ages in some of its regions, else 0. It has the window of {@code span}.
   */
  public Quantity mask(Strata strata, BitSet where, Quantity span, int days) {
    boolean everybody = where.cardinality() * ages.cardinality() == strata.size();
    return Quantity.daily(
        span,
        days,
        everybody ? 1 : strata.size(),
        (time, stratum) ->
            isOpen((int) time) && where.get(strata.region(stratum)) && ages.get(strata.age(stratum))
                ? 1
                : 0);
  }
}
