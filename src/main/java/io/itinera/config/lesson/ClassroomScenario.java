package io.itinera.config.lesson;

import io.itinera.BadInputException;
import io.itinera.config.document.Documents;
import io.itinera.config.document.FileKind;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Timeline;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario or a lesson on the classroom page, which a viewer's choices turn into runs. */
public final class ClassroomScenario {
  /**
   * Something done to a region from a day on.
   *
   * @param kind cordon, trips or contacts; the last two are halved
   */
  public record Action(String kind, String region, int day) {}

  /**
   * What a viewer has chosen.
   *
   * @param seed null for the file's
   * @param counterfactual empty for none, and null for the lesson's
   */
  public record Choices(
      Map<String, Double> parameters,
      @Nullable String seed,
      @Nullable String counterfactual,
      List<Action> actions) {
    public static final Choices NONE = new Choices(Map.of(), null, null, List.of());
  }

  /**
   * The scenario with the choices, and as a file.
   *
   * @param baseline the same without the counterfactual and the actions; the same object if there
   *     are none
   */
  public record Staged(
      ScenarioFile shown, ScenarioFile baseline, String counterfactual, Supplier<String> yaml) {}

  private static final Place PAGE = Place.of("the page");

  private final Node root;
  private final Node document;
  private final Lesson lesson;

  private ClassroomScenario(Node root, Node document, Lesson lesson) {
    this.root = root;
    this.document = document;
    this.lesson = lesson;
  }

  /** With {@code text}, that is read in place of the file's content. */
  public static ClassroomScenario read(Path file, @Nullable String text, Inputs inputs) {
    return inputs.problems.gather(
        () -> {
          Node root =
              text == null
                  ? inputs.document(file)
                  : inputs.extended(Documents.read(text, file, inputs.problems::add));
          FileKind kind = FileKind.of(root);
          if (kind != FileKind.SCENARIO && kind != FileKind.LESSON) {
            throw Place.of(file)
                .problem("this is neither a scenario nor a lesson", "Open one of those.");
          }
          ClassroomScenario exhibit =
              kind == FileKind.SCENARIO
                  ? new ClassroomScenario(root, root, Lesson.NONE)
                  : new ClassroomScenario(
                      root,
                      root.get("scenario").isMap()
                          ? root.get("scenario").with("format", root.get("format"))
                          : ScenarioFile.document(inputs.path(root.get("scenario")), inputs),
                      Lesson.read(root));
          exhibit.checkLesson(
              ScenarioFile.parse(exhibit.document, Overrides.NONE, inputs)
                  .checked(inputs)
                  .scenario());
          return exhibit;
        });
  }

  /** A file's title if it is a scenario or a lesson, which is then the key; it is not checked. */
  public static Optional<Map.Entry<FileKind, String>> glance(Path file, Inputs inputs) {
    try {
      Node root = inputs.leniently(file);
      FileKind kind = FileKind.of(root);
      return kind == FileKind.LESSON
          ? Optional.of(Map.entry(kind, root.get("lesson").text()))
          : kind == FileKind.SCENARIO && root.has("disease")
              ? Optional.of(Map.entry(kind, root.text("name", ScenarioFile.stem(file))))
              : Optional.empty();
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  private void checkLesson(Scenario scenario) {
    if (lesson.equals(Lesson.NONE)) {
      return;
    }
    root.orEmpty("curves")
        .items()
        .forEach(
            name -> name.choice("measure", scenario.measures().names().toArray(String[]::new)));
    root.find("region").ifPresent(id -> scenario.regions().require(id.text(), id.place()));
    root.find("counterfactual")
        .ifPresent(
            name ->
                name.choice(
                    "counterfactual", scenario.counterfactuals().keySet().toArray(String[]::new)));
    root.orEmpty("sliders")
        .entries()
        .forEach(
            (name, slider) ->
                Node.scalar(slider.place(), name)
                    .choice("constant parameter", constants().keySet().toArray(String[]::new)));
  }

  public Lesson lesson() {
    return lesson;
  }

  /** The parameters that are plain numbers, which a slider can change. */
  public Map<String, Double> constants() {
    Map<String, Double> constants = new LinkedHashMap<>();
    document
        .orEmpty("parameters")
        .entries()
        .forEach(
            (name, value) -> {
              if (!value.isMap() && value.expression().names().isEmpty()) {
                constants.put(name, value.expression().number());
              }
            });
    return constants;
  }

  public Staged stage(Choices choices, Inputs inputs) {
    Overrides overrides = Overrides.NONE.option("seed", choices.seed()).option("replicates", "1");
    for (Map.Entry<String, Double> parameter : choices.parameters().entrySet()) {
      Node.scalar(PAGE, parameter.getKey())
          .choice("parameter", constants().keySet().toArray(String[]::new));
      overrides =
          overrides.at(
              List.of("parameters", parameter.getKey()),
              Node.scalar(PAGE, Numbers.shortest(parameter.getValue())));
    }
    Node before = overrides.applyTo(document, ScenarioFile.KEYS, inputs);
    ScenarioFile baseline = ScenarioFile.parse(before, Overrides.NONE, inputs.fork());
    String counterfactual =
        Objects.requireNonNullElse(choices.counterfactual(), lesson.counterfactual());
    List<Node> added = new ArrayList<>();
    if (!counterfactual.isEmpty()) {
      added.addAll(
          before
              .get("counterfactuals")
              .orEmpty(
                  Node.scalar(PAGE, counterfactual)
                      .choice(
                          "counterfactual",
                          baseline.scenario().counterfactuals().keySet().toArray(String[]::new)))
              .items());
    }
    choices
        .actions()
        .forEach(action -> added.add(intervention(action, baseline.scenario().timeline())));
    if (added.isEmpty()) {
      return new Staged(baseline, baseline, counterfactual, () -> yaml(before));
    }
    Node after =
        Overrides.NONE
            .at(
                List.of("interventions"),
                Node.list(
                    PAGE,
                    Stream.concat(before.orEmpty("interventions").items().stream(), added.stream())
                        .toList()))
            .at(List.of("counterfactuals"), Node.scalar(PAGE, null))
            .applyTo(before, ScenarioFile.KEYS, inputs);
    return new Staged(
        ScenarioFile.parse(after, Overrides.NONE, inputs),
        baseline,
        counterfactual,
        () -> yaml(ScenarioFile.withoutUnusedParameters(after, inputs)));
  }

  private static Node intervention(Action action, Timeline timeline) {
    String effect =
        switch (Node.scalar(PAGE, action.kind()).choice("action", "cordon", "trips", "contacts")) {
          case "cordon" -> "mobility: {cordon: true}";
          case "trips" -> "mobility: {scale: 0.5}";
          default -> "contacts: {scale: 0.5}";
        };
    return Documents.parse(effect, PAGE.source())
        .with("from", Node.scalar(PAGE, timeline.date(action.day()).toString()))
        .with("regions", Node.list(PAGE, List.of(Node.scalar(PAGE, action.region()))));
  }

  private static String yaml(Node scenario) {
    Map<String, Node> entries = new LinkedHashMap<>(Map.of("format", scenario.get("format")));
    entries.putAll(scenario.entries());
    entries.values().removeIf(Node::isEmpty);
    return Documents.write(Node.map(PAGE, entries));
  }
}
