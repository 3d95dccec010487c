package io.itinera.config.disease;

import static java.util.Objects.requireNonNull;

import io.itinera.config.disease.StateCopies.Copy;
import io.itinera.config.disease.StateCopies.Group;
import io.itinera.config.document.Node;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Infection;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Transition;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Templates;
import io.itinera.problem.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes out the graph that a base graph, variants and vaccines stand for, with one infection for
 * each variant.
 */
final class ExpandedGraph {
  private final BaseGraph base;
  private final Map<String, VariantEntry> variants;
  private final Map<String, VaccineEntry> vaccines;
  private final StateCopies copies;
  private final Place place;

  ExpandedGraph(
      BaseGraph base, Map<String, VariantEntry> variants, Map<String, VaccineEntry> vaccines) {
    this.base = base;
    this.variants = variants;
    this.vaccines = vaccines;
    copies = new StateCopies(base, List.copyOf(variants.values()), vaccines.keySet());
    place = variants.values().iterator().next().place();
  }

  Node graph() {
    checkRecovered();
    List<Node> ways = new ArrayList<>();
    for (Copy copy : copies.all()) {
      addWaysOut(copy, ways);
      addWaning(copy, ways);
    }
    Node graph =
        base.node
            .without("severe")
            .without("recovered")
            .with("states", Nodes.names(place, copies.names(copy -> true)))
            .with(
                "infection",
                Node.list(place, variants.values().stream().map(this::infection).toList()))
            .with("transitions", Node.list(place, ways))
            .with("sums", sums());
    return base.node.has("mixing")
        ? graph.with(
            "mixing",
            Nodes.names(
                base.node.get("mixing").place(),
                copies.names(copy -> base.disease.mixing().contains(copy.state()))))
        : graph;
  }

  private void checkRecovered() {
    for (VariantEntry variant : variants.values()) {
      if (base.recovered.isEmpty()
          && (variant.lasts().isPresent()
              || !Collections.disjoint(variant.protection().keySet(), variants.keySet()))) {
        throw variant
            .place()
            .problem(
                "the disease has no state of the recovered, so earlier infection cannot protect or"
                    + " wane",
                "Name it, as in recovered: [R], beside the graph's states.");
      }
    }
  }

  private VariantEntry variantOf(Group group) {
    return requireNonNull(variants.get(group.variant()));
  }

  private Protection byVaccine(VariantEntry variant, String vaccine) {
    return vaccine.isEmpty()
        ? Protection.UNSAID
        : variant.protectionBy(vaccine).orElse(requireNonNull(vaccines.get(vaccine)).protection());
  }

  /**
   * What the vaccine and the earlier infection of some infected people leave of one risk, times the
   * variant's own factor.
   */
  private Optional<Expression> factor(
      Group group, Optional<Expression> own, Function<Protection, Optional<Expression>> risk) {
    VariantEntry variant = variantOf(group);
    return Nodes.product(
        List.of(
            own,
            risk.apply(byVaccine(variant, group.vaccine())),
            risk.apply(variant.protectionBy(group.earlier()))));
  }

  private Node infection(VariantEntry variant) {
    Map<String, Node> from = new LinkedHashMap<>();
    Map<String, Node> to = new LinkedHashMap<>();
    Map<String, Node> by = new LinkedHashMap<>();
    String usual = entry(variant.name(), base.infection.to());
    for (Copy copy : copies.all()) {
      Infection.Source source = base.infection.sources().get(copy.state());
      if (source != null || copies.takesDoses(copy)) {
        from.put(copies.name(copy), Node.of(chance(variant, copy, source)));
        String earlier = copy.group().variant();
        String target =
            copies.name(
                copies.of(
                    source == null ? base.infection.to() : source.to(),
                    new Group(
                        variant.name(),
                        copy.group().vaccine(),
                        variant.protectionBy(earlier).changesCourse() ? earlier : "")));
        if (!target.equals(usual)) {
          to.put(copies.name(copy), Node.scalar(variant.place(), target));
        }
      }
      Expression rate = base.infection.transmission().get(copy.state());
      if (rate != null && !base.course.get(copy.state())) {
        throw rate.place()
            .problem(
                base.name(copy.state())
                    + " transmits, but it is not a living state that infection leads to, so it has"
                    + " no variant",
                "Remove it from 'by', or write the whole graph out without 'variants' and"
                    + " 'vaccines'.");
      }
      if (rate != null && copy.group().variant().equals(variant.name())) {
        by.put(
            copies.name(copy),
            Node.of(
                Nodes.product(
                        List.of(
                            Optional.of(rate),
                            factor(copy.group(), variant.transmissibility(), Protection::spread)))
                    .orElseThrow()));
      }
    }
    Node target = Node.scalar(variant.place(), usual);
    Node infection =
        base.node
            .get("infection")
            .items()
            .get(0)
            .with("from", Node.map(variant.place(), from))
            .with(
                "to", to.isEmpty() ? target : Node.map(variant.place(), to).with("default", target))
            .with("by", Node.map(variant.place(), by));
    if (variant.name().isEmpty()) {
      return infection;
    }
    List<String> counts =
        new ArrayList<>(List.of(StateCopies.joined(Measures.INFECTIONS, variant.name())));
    counts.addAll(counts(base.infection.counts(), variant.name()));
    return Nodes.withText(infection, "name", variant.name())
        .with("counts", Nodes.names(variant.place(), counts));
  }

  /** Earlier infection protects fully, unless the variant or the base graph says otherwise. */
  private Expression chance(VariantEntry variant, Copy copy, Infection.@Nullable Source source) {
    Optional<Expression> own =
        variant
            .protectionBy(copy.group().variant())
            .infection()
            .or(() -> Optional.ofNullable(source).map(Infection.Source::chance));
    if (own.isEmpty()) {
      return Expression.constant(0, variant.place());
    }
    Optional<Expression> vaccine = byVaccine(variant, copy.group().vaccine()).infection();
    return Nodes.product(
            List.of(
                own.filter(chance -> vaccine.isEmpty() || !chance.toString().equals("1")), vaccine))
        .orElseThrow();
  }

  private static List<String> counts(List<String> written, String variant) {
    return written.stream()
        .flatMap(count -> Stream.of(count, StateCopies.joined(count, variant)))
        .distinct()
        .toList();
  }

  private void addWaysOut(Copy copy, List<Node> ways) {
    Group group = copy.group();
    Optional<Expression> severity =
        base.course.get(copy.state())
            ? factor(group, variantOf(group).severity(), Protection::severe)
            : Optional.empty();
    severity.ifPresent(factor -> base.checkSeverity(factor.place()));
    List<Node> written = base.node.orEmpty("transitions").items();
    for (int index = 0; index < written.size(); index++) {
      Transition way = base.disease.transitions().get(index);
      if (way.from() == copy.state()) {
        Node node = joining(written.get(index), copy, copies.of(way.to(), group));
        Node counted =
            way.counts().isEmpty()
                ? node
                : node.with(
                    "counts",
                    Nodes.names(node.get("counts").place(), counts(way.counts(), group.variant())));
        ways.add(
            severity
                .flatMap(factor -> base.weight(way, factor))
                .map(
                    weight ->
                        counted.with(
                            way.duration() == null ? "rate" : "probability", Node.of(weight)))
                .orElse(counted));
      }
    }
  }

  private Node joining(Node way, Copy from, Copy to) {
    return Nodes.withText(Nodes.withText(way, "from", copies.name(from)), "to", copies.name(to));
  }

  private void addWaning(Copy copy, List<Node> ways) {
    VaccineEntry vaccine = vaccines.get(copy.group().vaccine());
    if (vaccine != null && copies.takesDoses(copy)) {
      vaccine
          .lasts()
          .ifPresent(
              days ->
                  ways.add(
                      waning(
                          copy,
                          copies.of(copy.state(), copy.group().with(vaccine.wanesTo())),
                          days)));
    }
    if (base.recovered.get(copy.state())) {
      variantOf(copy.group())
          .lasts()
          .ifPresent(
              days -> {
                if (base.waysOut(copy.state()).stream()
                    .anyMatch(way -> way.to() == Disease.SUSCEPTIBLE)) {
                  throw days.place()
                      .problem(
                          "the graph already leads from "
                              + base.name(copy.state())
                              + " back to "
                              + base.name(Disease.SUSCEPTIBLE),
                          "Remove that transition, or 'lasts'.");
                }
                ways.add(waning(copy, copies.of(Disease.SUSCEPTIBLE, copy.group()), days));
              });
    }
  }

  private Node waning(Copy from, Copy to, Expression days) {
    if (base.waysOut(from.state()).stream().anyMatch(way -> way.duration() != null)) {
      throw days.place()
          .problem(
              "protection wanes at a rate, and the stay in "
                  + base.name(from.state())
                  + " has a duration",
              "Give the ways out of it rates.");
    }
    return joining(Nodes.emptyMap(days.place()), from, to)
        .with("rate", Node.of(Templates.fill("1 / a", days.place(), days)));
  }

  private Node sums() {
    Map<String, Node> sums = new LinkedHashMap<>();
    base.course.stream().forEach(state -> addSums(base.name(state), List.of(state), sums));
    base.disease.sums().forEach((name, states) -> addSums(name, states, sums));
    vaccines.forEach(
        (name, vaccine) ->
            sums.put(
                "vaccinated_" + name,
                Nodes.names(
                    vaccine.place(), copies.names(copy -> copy.group().vaccine().equals(name)))));
    return Node.map(place, sums);
  }

  /** One of all the copies of some states, and one of each variant's. */
  private void addSums(String name, List<Integer> states, Map<String, Node> sums) {
    sums.put(name, Nodes.names(place, copies.names(copy -> states.contains(copy.state()))));
    for (VariantEntry variant : variants.values()) {
      String own = StateCopies.joined(name, variant.name());
      List<String> members =
          copies.names(
              copy ->
                  states.contains(copy.state()) && copy.group().variant().equals(variant.name()));
      if (states.stream().allMatch(base.course::get) && !members.equals(List.of(own))) {
        sums.put(own, Nodes.names(variant.place(), members));
      }
    }
  }

  private String entry(String variant, int state) {
    return copies.name(copies.of(state, new Group(variant, "", "")));
  }

  /**
   * A variant's copy, for the unprotected, of a state that the user names, or else of that which
   * infection leads to.
   */
  String entry(String variant, Node state) {
    return entry(
        variant,
        state.isEmpty()
            ? base.infection.to()
            : base.disease
                .states()
                .indexOf(
                    state.choice(
                        "state after infection",
                        base.course.stream().mapToObj(base::name).toArray(String[]::new))));
  }

  /** The state of those who have had a vaccine and no infection. */
  String vaccinated(String vaccine) {
    return copies.name(new Copy(Disease.SUSCEPTIBLE, Group.NONE.with(vaccine)));
  }

  /** Where a dose of a vaccine moves people. It takes the place of any that they had. */
  Node moves(String vaccine, Place where) {
    Map<String, Node> moves = new LinkedHashMap<>();
    copies.all().stream()
        .filter(copy -> copies.takesDoses(copy) && !copy.group().vaccine().equals(vaccine))
        .forEach(
            copy ->
                moves.put(
                    copies.name(copy),
                    Node.scalar(
                        where, copies.name(new Copy(copy.state(), copy.group().with(vaccine))))));
    return Node.map(where, moves);
  }
}
