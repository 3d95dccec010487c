package io.itinera.config.calibration;

import io.itinera.calibrate.prior.Prior;
import io.itinera.calibrate.prior.PriorFamily;
import io.itinera.calibrate.prior.Priors;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.people.RegionsReader;
import io.itinera.config.scenario.Bindings;
import io.itinera.model.Model;
import io.itinera.model.expression.Expression;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads priors, and makes the scenario take each fitted number from a parameter. */
final class PriorsReader {
  private static final Pattern CALL =
      Pattern.compile("\\s*([\\w-]+)\\s*\\((.*)\\)\\s*", Pattern.DOTALL);

  private final Bindings bindings;
  private final List<Prior> priors = new ArrayList<>();
  private final Map<String, Double> medians = new LinkedHashMap<>();

  /** The priors of numbers in the scenario, as against those that only other priors use. */
  private final Map<String, Place> fitted = new LinkedHashMap<>();

  PriorsReader(Node node, Node scenario, Inputs inputs) {
    bindings = new Bindings(scenario);
    if (!node.isEmpty() && node.entries().isEmpty()) {
      throw node.problem(
          "there is nothing to fit", "Add a prior, as in priors: {beta: \"uniform(0.05, 1)\"}.");
    }
    Set<String> shared = new HashSet<>();
    node.entries()
        .forEach(
            (name, value) -> {
              if (value.isMap() && value.allow("each").has("each")) {
                addForEachRegion(
                    name, value.get("each"), RegionsReader.read(scenario.get("regions"), inputs));
              } else {
                add(name, value);
              }
              priors
                  .get(priors.size() - 1)
                  .arguments()
                  .forEach(argument -> shared.addAll(argument.names()));
            });
    shared.forEach(inputs::excuse);
    fitted.keySet().removeAll(shared);
  }

  Priors priors() {
    return new Priors(List.copyOf(priors));
  }

  /** The changes that give each fitted number a parameter, set to its prior's median. */
  Overrides bindings() {
    return bindings.overrides();
  }

  /** Refuses a prior that could have no effect. */
  void checkUse(Model model) {
    fitted.forEach(
        (name, place) -> {
          if (!model.uses(name)) {
            throw place.problem(
                "'" + name + "' has no effect on the model",
                "Remove its prior, or use it in the scenario.");
          }
        });
  }

  private void addForEachRegion(String name, Node node, Regions regions) {
    if (!Expression.isName(name)) {
      throw node.problem(
          "only a parameter can be fitted in each region",
          "Let '" + name + "' refer to a parameter, and give that the prior.");
    }
    regions.ids().forEach(id -> add(name + "[" + id + "]", node));
  }

  private void add(String name, Node node) {
    Matcher call = CALL.matcher(node.isMap() || node.isList() || node.isEmpty() ? "" : node.text());
    if (!call.matches() || name.equals("weight")) {
      throw name.equals("weight")
          ? node.problem("posterior.csv has a column 'weight' of its own", "Rename the parameter.")
          : node.problem(
              "this is not a prior",
              "Write a distribution in quotes, such as \"uniform(0.05, 1)\".");
    }
    PriorFamily family =
        Arrays.stream(PriorFamily.values())
            .filter(one -> bare(one.label()).equals(bare(call.group(1))))
            .findFirst()
            .orElseThrow(
                () ->
                    node.place()
                        .unknown(
                            "distribution",
                            call.group(1),
                            Arrays.stream(PriorFamily.values()).map(PriorFamily::label).toList()));
    Prior prior =
        new Prior(
            name,
            family,
            arguments(call.group(2)).stream()
                .map(text -> Expression.parse(text, node.place()))
                .toList());
    for (Expression argument : prior.arguments()) {
      for (String used : argument.names()) {
        if (!medians.containsKey(used)) {
          throw node.problem(
              "unknown parameter '" + used + "'",
              "A prior may use only the priors listed before it. "
                  + Spelling.suggest(used, medians.keySet()));
        }
      }
    }
    double[] arguments = prior.argumentValues(medians);
    if (!family.accepts(arguments)) {
      throw node.problem(prior + " is not a distribution", "Write " + family.usage() + ".");
    }
    priors.add(prior);
    medians.put(name, family.fromScore(0, arguments));
    bindings.bind(name, family.fromScore(0, arguments), node.place());
    fitted.put(name, node.place());
  }

  /** Durations write lognormal as one word, so priors take either spelling. */
  private static String bare(String family) {
    return family.replaceAll("[-_]", "").toLowerCase(Locale.ROOT);
  }

  private static List<String> arguments(String text) {
    List<String> arguments = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (text.charAt(i) == ',' && depth == 0) {
        arguments.add(text.substring(start, i));
        start = i + 1;
      }
    }
    arguments.add(text.substring(start));
    return arguments;
  }
}
