package io.itinera.web;

import io.itinera.config.lesson.ClassroomScenario;
import io.itinera.config.lesson.Lesson;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.random.Keys;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Measures;
import io.itinera.model.travel.Movement;
import io.itinera.report.page.Geography;
import io.itinera.stats.Ensemble;
import io.itinera.stats.reproduction.NextGeneration;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The run that a viewer's choices ask for. Its numbers are those of {@code itinera run --replicates
 * 1}.
 */
final class ClassroomRun {
  private static final int MOST_PEOPLE = 12_000_000;
  private static final int MOST_PLAIN_PEOPLE = 50_000;
  private static final int MOST_DAYS = 1100;
  private static final int MOST_REGION_DAYS = 400_000;

  private final Catalogue.Opened opened;
  private final Lesson lesson;
  private final ClassroomScenario.Choices choices;
  private final ClassroomScenario.Staged staged;
  private final ScenarioFile file;
  private final Scenario scenario;
  private final Connection connection;

  ClassroomRun(RunRequest request, Catalogue catalogue, Connection connection) {
    this.connection = connection;
    opened = request.open(catalogue);
    lesson = opened.classroom().lesson();
    choices = request.choices();
    staged = opened.classroom().stage(choices, opened.inputs().fork());
    file = staged.shown();
    scenario = file.scenario();
    int days = scenario.timeline().days();
    if (scenario.regions().people()
            > (file.engine() == Engine.PLAIN ? MOST_PLAIN_PEOPLE : MOST_PEOPLE)
        || days > MOST_DAYS
        || (long) days * scenario.strata().size() * scenario.measures().size()
            > 20L * MOST_REGION_DAYS
        || (long) days * scenario.strata().size() > MOST_REGION_DAYS) {
      throw scenario
          .place()
          .problem(
              "this is too large for the page, which takes "
                  + Numbers.readable(MOST_PEOPLE)
                  + " people ("
                  + Numbers.readable(MOST_PLAIN_PEOPLE)
                  + " on the plain engine), "
                  + Numbers.readable(MOST_DAYS)
                  + " days, and "
                  + Numbers.readable(MOST_REGION_DAYS)
                  + " days times regions times age groups",
              "Make it smaller, or run it with 'itinera run'.");
    }
  }

  private Trajectory run(Model model, Engine engine, int replicate, InfectionListener listener) {
    return engine.run(
        model,
        Keys.replicate(file.seed(), replicate),
        listener,
        soFar -> {
          connection.check();
          return true;
        });
  }

  /** Everything that the page draws. */
  Map<String, Object> epidemic() {
    Model model = scenario.model();
    SampledPeople dots = new SampledPeople(scenario.regions(), lesson.offspring());
    Map<String, Object> answer = setting();
    answer.put("r0", Numbers.readable(new NextGeneration(model).basicAtStart()));
    answer.put("run", series(run(model, file.engine(), 1, dots), scenario));
    if (file.engine().hasAgents()) {
      dots.addTo(answer);
    }
    if (!staged.baseline().equals(file)) {
      Scenario before = staged.baseline().scenario();
      answer.put(
          "baseline",
          series(run(before.model(), file.engine(), 1, InfectionListener.NONE), before));
    }
    if (lesson.meanField()) {
      answer.put(
          "meanField", series(run(model, Engine.MEAN_FIELD, 1, InfectionListener.NONE), scenario));
    }
    int all = scenario.regions().size();
    answer.put(
        "others",
        IntStream.rangeClosed(2, lesson.runs() + 1)
            .mapToObj(
                replicate ->
                    byDay(
                        run(model, file.engine(), replicate, InfectionListener.NONE),
                        all,
                        scenario.measures().find(curves().get(0))))
            .toList());
    return answer;
  }

  private Map<String, Object> setting() {
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("name", scenario.name());
    answer.put("description", scenario.description());
    answer.put("start", scenario.timeline().start().toString());
    answer.put("days", scenario.timeline().days());
    answer.put("seed", Long.toString(file.seed()));
    answer.put("ids", scenario.regions().ids());
    answer.put("areas", Geography.of(scenario.regions(), file.shapes()));
    answer.put("travel", !scenario.mobility().departures().isZero());
    answer.put("relocates", scenario.mobility().movement() instanceof Movement.Relocate);
    answer.put("states", states());
    answer.put("graph", GraphView.of(scenario.disease()));
    answer.put("lesson", lesson);
    answer.put("curves", curves());
    answer.put("daily", scenario.measures().isFlow(scenario.measures().find(curves().get(0))));
    answer.put("sliders", sliders());
    Map<String, Double> values = opened.classroom().constants();
    values.putAll(choices.parameters());
    answer.put("values", values);
    answer.put("counterfactuals", staged.baseline().scenario().counterfactuals().keySet());
    answer.put("counterfactual", staged.counterfactual());
    return answer;
  }

  private List<Map<String, String>> states() {
    Disease disease = scenario.disease();
    BitSet active = disease.carriers();
    return IntStream.range(0, disease.states().size())
        .mapToObj(
            state ->
                Map.of(
                    "name",
                    disease.states().get(state),
                    "role",
                    state == Disease.SUSCEPTIBLE
                        ? "susceptible"
                        : disease.isInfectious(state)
                            ? "infectious"
                            : active.get(state)
                                ? "latent"
                                : disease.dead().contains(state) ? "dead" : "removed"))
        .toList();
  }

  private List<String> curves() {
    Measures measures = scenario.measures();
    List<String> named = lesson.curves().stream().filter(name -> measures.find(name) >= 0).toList();
    return !named.isEmpty()
        ? named
        : Stream.of(Measures.INFECTIONS, "cases", "deaths")
            .filter(name -> measures.find(name) >= 0)
            .map(
                name ->
                    name.equals(Measures.INFECTIONS)
                        ? name
                        : measures.names().get(measures.asObserved(measures.find(name))))
            .toList();
  }

  /** Without a lesson's own, from 0 to three times each value. */
  private List<Lesson.Slider> sliders() {
    return !lesson.sliders().isEmpty()
        ? lesson.sliders()
        : opened.classroom().constants().entrySet().stream()
            .map(
                entry -> {
                  double reach = entry.getValue() == 0 ? 1 : 3 * entry.getValue();
                  double step = Math.pow(10, Math.floor(Math.log10(Math.abs(reach) / 50)));
                  return new Lesson.Slider(
                      entry.getKey(),
                      label(entry.getKey()),
                      Math.min(0, reach),
                      Math.max(0, reach),
                      step);
                })
            .toList();
  }

  /** A name such as contactsPerDay becomes words, and one such as betaAS stays. */
  private static String label(String name) {
    return !name.matches("[a-z]{3,}([A-Z][a-z]+)+")
        ? name
        : Character.toUpperCase(name.charAt(0))
            + name.substring(1).replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
  }

  /** By measure, region and day, with all regions last. States are only given for all. */
  private Map<String, List<List<Number>>> series(Trajectory trajectory, Scenario of) {
    Map<String, List<List<Number>>> series = new LinkedHashMap<>();
    int all = of.regions().size();
    of.disease()
        .states()
        .forEach(
            name -> series.put(name, List.of(byDay(trajectory, all, of.measures().find(name)))));
    Stream.concat(Stream.of(Measures.INFECTIONS), curves().stream())
        .filter(name -> of.measures().find(name) >= 0)
        .forEach(
            name ->
                series.put(
                    name,
                    IntStream.rangeClosed(0, all)
                        .mapToObj(region -> byDay(trajectory, region, of.measures().find(name)))
                        .toList()));
    return series;
  }

  private static List<Number> byDay(Trajectory trajectory, int region, int measure) {
    return IntStream.range(0, trajectory.days())
        .mapToDouble(day -> trajectory.get(day, region, measure))
        .mapToObj(
            value ->
                value == (int) value
                    ? (Number) (int) value
                    : (Number) (Math.rint(value * 1e6) / 1e6))
        .toList();
  }

  Map<String, Object> story(int person) {
    CaseHistory story = new CaseHistory(person, scenario);
    run(scenario.model(), file.engine(), 1, story);
    return story.told();
  }

  Download summary() {
    return Download.summary(
        new Ensemble(
            scenario, List.of(run(scenario.model(), file.engine(), 1, InfectionListener.NONE))));
  }

  Download scenarioFile() {
    return Download.scenario(staged.yaml().get(), Path.of(scenario.place().source()), opened);
  }
}
