package io.itinera.model.population;

import io.itinera.model.people.Strata;
import io.itinera.model.setting.AgeMixing;
import io.itinera.model.setting.Groups;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Groups that work out who meets whom once, when it is first asked. */
abstract class SummarisedGroups implements Groups {
  private static final long serialVersionUID = 1;

  private transient volatile @Nullable List<AgeMixing> mixing;

  @Override
  public final List<AgeMixing> mixing(Strata strata) {
    List<AgeMixing> known = mixing;
    if (known == null) {
      known = List.copyOf(countMixing(strata));
      mixing = known;
    }
    return known;
  }

  abstract List<AgeMixing> countMixing(Strata strata);
}
