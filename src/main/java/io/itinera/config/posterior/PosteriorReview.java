package io.itinera.config.posterior;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.problem.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns where a posterior is used otherwise than its run.json says that it was fitted. */
final class PosteriorReview {
  /** A counterfactual may extend these, or run them otherwise, without departing from the fit. */
  private static final Set<String> FREE =
      Set.of(
          "name",
          "description",
          "days",
          "seed",
          "replicates",
          "engine",
          "shapes",
          "counterfactuals",
          "parameters");

  /** The sections whose files do not touch the fitted epidemic. */
  private static final Set<String> ASIDE = Set.of("shapes", "counterfactuals");

  private final Node record;
  private final ScenarioFile scenario;
  private final Inputs inputs;

  PosteriorReview(Node record, ScenarioFile scenario, Inputs inputs) {
    this.record = record;
    this.scenario = scenario;
    this.inputs = inputs;
  }

  /** The posterior's {@code columns} replace their parameters, whatever the file has. */
  void settings(Set<String> columns) {
    Node fitted = record.orEmpty("scenario");
    if (fitted.isEmpty() || !(scenario.resolved() instanceof Map<?, ?> now)) {
      return;
    }
    List<String> different =
        new ArrayList<>(
            ScenarioFile.KEYS.stream()
                .filter(
                    key ->
                        !FREE.contains(key)
                            && !fitted
                                .orEmpty(key)
                                .plain()
                                .equals(Objects.requireNonNullElse(now.get(key), "")))
                .toList());
    fitted
        .orEmpty("parameters")
        .entries()
        .forEach(
            (name, value) -> {
              if (!columns.contains(name)
                  && now.get("parameters") instanceof Map<?, ?> parameters
                  && !value.plain().equals(parameters.get(name))) {
                different.add(name);
              }
            });
    // Splines without knots follow the length of the run. So do standardised covariates and
    // smoothed trips, unless the fit recorded its end.
    boolean smoothed = fitted.orEmpty("mobility").isMap() && fitted.get("mobility").has("smooth");
    if ((fitted.has("splines")
            || (!record.has("fittedTo") && (fitted.has("covariates") || smoothed)))
        && !fitted.get("days").plain().equals(now.get("days"))) {
      different.add("days");
    }
    if (!different.isEmpty()) {
      inputs.warn(
          scenario.scenario().place(),
          "this differs from the scenario that was fitted in "
              + Spelling.list(different)
              + ", so the posterior may not suit it.");
    }
  }

  /** Files are matched by name and content, since the command may be given from another folder. */
  void tables(List<Path> files) {
    if (!record.has("inputs") || !(scenario.resolved() instanceof Map<?, ?> sections)) {
      return;
    }
    Set<List<String>> fitted =
        record.get("inputs").entries().entrySet().stream()
            .map(input -> List.of(lastName(input.getKey()), input.getValue().text()))
            .collect(Collectors.toSet());
    Set<String> aside = new HashSet<>();
    Set<String> used = new HashSet<>();
    sections.forEach(
        (key, section) ->
            words(section)
                .map(word -> stem(lastName(word)))
                .forEach(ASIDE.contains(String.valueOf(key)) ? aside::add : used::add));
    aside.removeAll(used);
    Map<String, String> hashes = inputs.hashes();
    List<String> changed =
        files.stream()
            // A section may name a file's folder, or a shapefile that it belongs to.
            .filter(file -> !aside.contains(stem(lastName(file.toString()))))
            .filter(
                file ->
                    used.contains(stem(lastName(file.toString())))
                        || !aside.contains(stem(lastName(String.valueOf(file.getParent())))))
            .map(Path::toString)
            .filter(
                file -> !fitted.contains(List.of(lastName(file), hashes.getOrDefault(file, ""))))
            .toList();
    if (!changed.isEmpty()) {
      inputs.warn(
          scenario.scenario().place(),
          "the content of "
              + Spelling.list(changed)
              + " differs from what was fitted, so the posterior may not suit it. Calibrate again,"
              + " or restore it.");
    }
  }

  void engine() {
    String now = scenario.engine().label();
    String fitted = record.text("engine", now);
    if (!fitted.equals(now)) {
      inputs.warn(
          scenario.scenario().place(),
          "the posterior was fitted on the "
              + fitted
              + " engine and is run on the "
              + now
              + " engine, so the baseline is not the fitted epidemic. Use --engine "
              + fitted
              + " for that.");
    }
  }

  private static Stream<String> words(Object plain) {
    if (plain instanceof Map<?, ?> map) {
      return words(map.values());
    }
    return plain instanceof Collection<?> items
        ? items.stream().flatMap(PosteriorReview::words)
        : Stream.of(String.valueOf(plain));
  }

  /** Of a path that may have been written on any platform. */
  private static String lastName(String path) {
    return path.replaceFirst("[/\\\\]+$", "").replaceFirst(".*[/\\\\]", "");
  }

  private static String stem(String name) {
    return name.replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
