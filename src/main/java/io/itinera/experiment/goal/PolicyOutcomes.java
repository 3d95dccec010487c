package io.itinera.experiment.goal;

import io.itinera.engine.Trajectory;
import io.itinera.experiment.Outcomes;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import io.itinera.model.intervention.Intervention;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a goal can ask of one run, over all regions: compare's outcomes, and the burdens. */
public final class PolicyOutcomes {
  public static final String DAYS = "days.";
  public static final String PERSON_DAYS = "personDays.";

  private final Model model;
  private final Trajectory run;
  private final Map<String, ToDoubleFunction<Trajectory>> ofCounts;
  private @Nullable Map<String, Coverage> coverage;

  public PolicyOutcomes(Model model, Trajectory run) {
    this.model = model;
    this.run = run;
    ofCounts = ofCounts(model.scenario());
  }

  private static Map<String, ToDoubleFunction<Trajectory>> ofCounts(Scenario scenario) {
    int all = scenario.regions().size();
    Measures measures = scenario.measures();
    Map<String, ToDoubleFunction<Trajectory>> outcomes = Outcomes.in(all, measures);
    for (int index = 0; index < measures.size(); index++) {
      int measure = index;
      String name = measures.names().get(measure);
      Outcomes.peak(all, measure, measures).forEach(outcomes::putIfAbsent);
      if (measures.countsPeople(measure)) {
        outcomes.put(PERSON_DAYS + name, run -> run.total(all, measure));
      }
    }
    outcomes.putIfAbsent("population", run -> scenario.regions().people());
    return outcomes;
  }

  public static Set<String> names(Scenario scenario) {
    Set<String> names = new LinkedHashSet<>(ofCounts(scenario).keySet());
    for (Intervention one : scenario.interventions()) {
      names.add(DAYS + Coverage.label(one));
      names.add(PERSON_DAYS + Coverage.label(one));
    }
    return names;
  }

  /** An intervention that this arm lacks was in force on no day. */
  double get(String name) {
    if (ofCounts.containsKey(name)) {
      return ofCounts.get(name).applyAsDouble(run);
    }
    Coverage own = coverage().get(name.substring(name.indexOf('.') + 1));
    return own == null ? 0 : name.startsWith(DAYS) ? own.days() : own.personDays();
  }

  /** By intervention and day, the share of its people who were under it. */
  public Map<String, double[]> inForce() {
    Map<String, double[]> shares = new LinkedHashMap<>();
    coverage().forEach((name, own) -> shares.put(name, own.shares()));
    return shares;
  }

  private Map<String, Coverage> coverage() {
    coverage = coverage == null ? Coverage.of(model, run) : coverage;
    return coverage;
  }

  /** A measure's value on each day. */
  public double[] curve(String measure) {
    int index = model.measures().find(measure);
    return IntStream.range(0, run.days())
        .mapToDouble(day -> run.get(day, model.regions().size(), index))
        .toArray();
  }
}
