package io.itinera.engine.core;

import io.itinera.engine.vaccination.Campaigns;
import io.itinera.model.Model;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Vaccination;
import io.itinera.model.travel.Movement;
import io.itinera.problem.Place;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One replicate at a midnight, without its luck. It never changes, so copies can share it, and
 * regions of several can be put together.
 *
 * @param day the next to be simulated
 * @param lastingKey see {@code Luck.lasting}
 * @param campaigns the vaccination queues, which belong to no one region; null if there are none
 */
public record Snapshot(
    int day, long lastingKey, List<RegionState> regions, Campaigns.@Nullable Saved campaigns)
    implements Serializable {
  public Snapshot withRegions(List<RegionState> others) {
    return new Snapshot(day, lastingKey, others, campaigns);
  }

  /** Refuses a scenario whose regions cannot be taken from different runs. */
  public static void checkSeparable(Model model, Place place, String fix) {
    if (model.mobility().movement() instanceof Movement.Relocate) {
      throw place.problem(
          "under movement 'relocate' people change region, so regions cannot be copied apart", fix);
    }
    for (Rule rule : model.rules()) {
      if (rule.effect() instanceof Vaccination doses
          && (rule.trigger() != null || doses.dependsOnRun())) {
        throw place.problem(
            "the doses of "
                + rule.place()
                + " depend on the run and have one queue, so regions cannot be copied apart",
            fix);
      }
    }
  }
}
