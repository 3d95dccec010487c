package io.itinera.config.lesson;

import io.itinera.config.document.Node;
import java.util.List;

/**
 * What a lesson says, and what it shows.
 *
 * @param curves the measures that are drawn; empty for the usual ones
 * @param region the id of the region whose curves are drawn at first; empty for all
 * @param counterfactual the one that is in force at first; may be empty
 * @param runs how many other replicates are drawn faintly
 * @param offspring whether to show how many people each case infected
 */
public record Lesson(
    String title,
    String question,
    String toTry,
    String notice,
    List<Slider> sliders,
    List<String> curves,
    String region,
    String counterfactual,
    int runs,
    boolean meanField,
    boolean offspring) {
  static final List<String> KEYS =
      List.of(
          "format",
          "lesson",
          "question",
          "try",
          "notice",
          "scenario",
          "sliders",
          "curves",
          "region",
          "counterfactual",
          "runs",
          "meanField",
          "offspring");

  /** What a scenario has without a lesson. */
  static final Lesson NONE =
      new Lesson("", "", "", "", List.of(), List.of(), "", "", 0, false, false);

  /** The range of one parameter. */
  public record Slider(String name, String label, double from, double to, double step) {}

  static Lesson read(Node root) {

    return new Lesson(
        root.allow(KEYS).get("lesson").text(),
        root.get("question").text(),
        root.get("try").text(),
        root.get("notice").text(),
        root.orEmpty("sliders").entries().entrySet().stream()
            .map(
                entry ->
                    slider(entry.getKey(), entry.getValue().allow("label", "from", "to", "step")))
            .toList(),
        root.orEmpty("curves").items().stream().map(Node::text).toList(),
        root.text("region", ""),
        root.text("counterfactual", ""),
        root.integer("runs", 0, 0, 100),
        root.flag("meanField"),
        root.flag("offspring"));
  }

  private static Slider slider(String name, Node node) {
    double from = node.get("from").number(-1e12, 1e12);
    double to = node.get("to").number(from, 1e12);
    return new Slider(
        name,
        node.text("label", name),
        from,
        to,
        node.find("step").map(step -> step.number(1e-12, 1e12)).orElse((to - from) / 100));
  }
}
