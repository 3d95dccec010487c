package io.itinera.config.scenario;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.AgesReader;
import io.itinera.engine.core.Campaigns;
import io.itinera.model.disease.Disease;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Timeline;
import io.itinera.model.expression.Values;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Vaccination;
import io.itinera.model.people.Ages;
import io.itinera.model.people.Strata;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a {@code vaccination}. */
final class VaccinationReader {
  private final Strata strata;
  private final Timeline timeline;
  private final Disease disease;
  private final Inputs inputs;

  VaccinationReader(Strata strata, Timeline timeline, Disease disease, Inputs inputs) {
    this.strata = strata;
    this.timeline = timeline;
    this.disease = disease;
    this.inputs = inputs;
  }

  /** The flows that it adds to the output. */
  static List<String> counts(Node node) {
    return List.of(Campaigns.VACCINATIONS);
  }

  Values.Recipe<Effect> read(Node node) {
    Expression doses =
        inputs.expression(
            node.allow("dosesPerDay", "to", "priority", "uptake", "efficacy", "delay", "again")
                .get("dosesPerDay"));
    if (node.get("to").isList()) {
      throw node.get("to").problem("a dose leads to one state", "Name it, as in to: R.");
    }
    int state = DiseaseReader.state(node.get("to"), disease.states());
    if (state == Disease.SUSCEPTIBLE) {
      throw node.get("to")
          .problem("this needs a state other than the first", "Name the state of the vaccinated.");
    }
    Expression uptake = inputs.expression(node, "uptake", 1);
    Expression efficacy = inputs.expression(node, "efficacy", 1);
    Expression delay = inputs.expression(node, "delay", 0);
    Ages ages = strata.ages();
    List<Set<Integer>> tiers = new ArrayList<>();
    Set<Integer> rest =
        IntStream.range(0, ages.size()).boxed().collect(Collectors.toCollection(TreeSet::new));
    for (Node tier : node.orEmpty("priority").items()) {
      Set<Integer> groups =
          tier.items().stream()
              .map(name -> AgesReader.age(name.text(), name.place(), ages.names()))
              .collect(Collectors.toUnmodifiableSet());
      if (!rest.containsAll(groups)) {
        throw tier.problem("an age group is in the order twice", "Keep its first place.");
      }
      rest.removeAll(groups);
      tiers.add(groups);
    }
    tiers.add(rest);
    boolean again = node.flag("again");
    return values ->
        new Vaccination(
            values.forEverybody(doses, "number of doses", 0, 2e9),
            tiers,
            values.fixed(uptake, "uptake", 0, 1),
            values.share(efficacy, "efficacy"),
            values.days(delay, "delay", 0),
            state,
            again);
  }
}
