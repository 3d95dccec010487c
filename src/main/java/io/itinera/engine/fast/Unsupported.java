package io.itinera.engine.fast;

import io.itinera.model.Model;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Infection;
import io.itinera.model.disease.Transition;
import io.itinera.model.travel.Movement;
import java.util.Set;

/** The combinations that the fast engine cannot represent. */
public final class Unsupported {
  private Unsupported() {}

  /** Refuses them by name. */
  public static void refuse(Model model) {
    if (!(model.mobility().movement() instanceof Movement.Relocate)) {
      return;
    }
    for (Infection infection : model.disease().infections()) {
      if (!infection.sources().keySet().equals(Set.of(Disease.SUSCEPTIBLE))) {
        throw infection
            .place()
            .problem(
                "the fast engine cannot combine an infection out of any state but the first with"
                    + " movement 'relocate'",
                "Use another movement, or --engine plain or mean-field.");
      }
    }
    for (Transition way : model.scenario().disease().transitions()) {
      if (way.from() == Disease.SUSCEPTIBLE) {
        throw way.place()
            .problem(
                "the fast engine cannot combine a transition out of the first state with movement"
                    + " 'relocate'",
                "Use another movement, a vaccination intervention, or --engine plain or"
                    + " mean-field.");
      }
    }
  }
}
