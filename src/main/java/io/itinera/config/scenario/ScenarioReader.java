package io.itinera.config.scenario;

import io.itinera.config.definitions.DefinitionsReader;
import io.itinera.config.disease.DiseaseReader;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Problems;
import io.itinera.config.intervention.ChangedNames;
import io.itinera.config.intervention.InterventionsReader;
import io.itinera.config.people.AgesReader;
import io.itinera.config.people.RegionsReader;
import io.itinera.config.population.SettingsSectionReader;
import io.itinera.config.travel.MobilityReader;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Imports;
import io.itinera.model.disease.Initial;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Reporting;
import io.itinera.model.expression.Definitions;
import io.itinera.model.expression.Lookback;
import io.itinera.model.expression.Timeline;
import io.itinera.model.intervention.Intervention;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.Setting;
import io.itinera.model.travel.Mobility;
import io.itinera.model.travel.Movement;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads the sections of a scenario, each as far as those that it needs allow. */
final class ScenarioReader {
  private static final int MOST_DAYS = 36_525;

  /** Of days, regions and age groups together. A rate may have a value for each. */
  private static final long MOST_CELLS = 200_000_000;

  private ScenarioReader() {}

  static Scenario read(Node root, Inputs inputs) {
    inputs.forgetReferenced();
    Problems problems = inputs.problems;
    Supplier<LocalDate> start = problems.attempt(() -> root.get("start").date());
    Supplier<Integer> days = problems.attempt(() -> (int) root.get("days").whole(1, MOST_DAYS));
    Supplier<Regions> regions =
        problems.attempt(
            () ->
                inputs.cached(
                    Regions.class,
                    List.of(root.get("regions")),
                    () -> RegionsReader.read(root.get("regions"), inputs)));
    Supplier<Strata> strata =
        problems.attempt(
            () ->
                inputs.cached(
                    Strata.class,
                    List.of(root.orEmpty("ages"), regions.get()),
                    () -> AgesReader.read(root.orEmpty("ages"), regions.get(), inputs)));
    Supplier<Timeline> timeline =
        problems.attempt(() -> timeline(start.get(), days.get(), strata.get(), root));
    Supplier<Node> expanded = problems.attempt(() -> ExpandedScenario.of(root, strata, inputs));
    Supplier<Disease> disease =
        problems.attempt(() -> DiseaseReader.read(expanded.get().get("disease"), inputs));
    Supplier<List<Initial>> initial =
        problems.attempt(
            () ->
                new SeedingReader(strata.get(), inputs)
                    .initial(expanded.get().orEmpty("initial"), disease.get()));
    Supplier<List<Imports>> imports =
        problems.attempt(
            () ->
                new SeedingReader(strata.get(), inputs)
                    .imports(expanded.get().orEmpty("imports"), timeline.get(), disease.get()));
    Supplier<MobilityReader> travel =
        problems.attempt(() -> new MobilityReader(root.orEmpty("mobility"), regions.get(), inputs));
    Supplier<Mobility> mobility =
        problems.attempt(() -> travel.get().read(timeline.get(), disease));
    Supplier<List<Setting>> settings =
        problems.attempt(
            () -> SettingsSectionReader.read(root.orEmpty("settings"), strata.get(), inputs));
    Supplier<List<Reporting>> reporting =
        problems.attempt(
            () ->
                ReportingReader.read(
                    root.orEmpty("reporting"), disease.get(), settings.get(), inputs));
    ChangedNames changed = new ChangedNames();
    Supplier<InterventionsReader> policy =
        problems.attempt(
            () ->
                new InterventionsReader(
                    strata.get(),
                    timeline.get(),
                    disease.get(),
                    settings.get(),
                    travel.get(),
                    changed,
                    inputs));
    Supplier<List<Intervention>> interventions =
        problems.attempt(
            () -> policy.get().read(expanded.get().orEmpty("interventions"), List.of()));
    Supplier<Map<String, List<Intervention>>> counterfactuals =
        problems.attempt(
            () ->
                policy
                    .get()
                    .counterfactuals(
                        expanded.get().orEmpty("counterfactuals"), interventions.get()));
    Supplier<Boolean> dailyEuler =
        problems.attempt(
            () ->
                root.find("integrator")
                    .map(
                        node ->
                            node.choice("integrator", "adaptive", "daily-euler")
                                .equals("daily-euler"))
                    .orElse(false));
    problems.attempt(
        () ->
            root.orEmpty("parameters").entries().values().stream()
                .filter(value -> !value.isMap())
                .map(value -> problems.attempt(value::expression))
                .toList());
    Set<String> inSections = Set.copyOf(inputs.referenced().keySet());
    Definitions definitions =
        new DefinitionsReader(strata.get(), timeline.get(), inputs).read(expanded.get());

    problems.requireNone();
    changed.check(definitions);
    if (!settings.get().isEmpty() && mobility.get().movement() instanceof Movement.Relocate) {
      throw root.get("settings")
          .problem(
              "settings cannot be combined with movement 'relocate', under which people leave their"
                  + " homes for good",
              "Use movement: visit or trip.");
    }
    List<String> policyCounts =
        Stream.concat(Stream.of(interventions.get()), counterfactuals.get().values().stream())
            .flatMap(List::stream)
            .flatMap(one -> one.counts().stream())
            .distinct()
            .toList();
    Place place = Place.of(root.place().source());
    Measures measures =
        new Measures(disease.get(), Setting.names(settings.get()), reporting.get(), policyCounts);
    inputs
        .referenced()
        .forEach(
            (name, use) -> {
              if (Lookback.isOne(name) && measures.find(Lookback.named(name).measure()) < 0) {
                throw use.unknown("measure", Lookback.named(name).measure(), measures.names());
              }
            });
    return new Scenario(
        root.text("name", ScenarioFile.stem(Path.of(place.source()))),
        root.text("description", ""),
        timeline.get(),
        strata.get(),
        mobility.get(),
        disease.get(),
        settings.get(),
        definitions,
        initial.get(),
        imports.get(),
        reporting.get(),
        interventions.get(),
        counterfactuals.get(),
        measures,
        changed.dependence(definitions, inputs.referenced().keySet(), inSections),
        changed.lastFrozenDay(),
        dailyEuler.get(),
        place);
  }

  private static Timeline timeline(LocalDate start, int days, Strata strata, Node root) {
    if ((long) days * strata.size() > MOST_CELLS) {
      throw root.get("days")
          .problem(
              "days times regions times age groups is above " + Numbers.readable(MOST_CELLS),
              "Use fewer of them.");
    }
    return new Timeline(start, days);
  }
}
